import { pathEndOf, pathOf } from '../../text/url-path.ts';
import type { HttpRequest } from '../request.ts';
import {
  COMMONPLACES,
  INSIDES,
  MEMBER_FOLDERS,
  PLAIN_ROUTES,
  POINTED_NAMES,
  POINTED_WORDS,
  PRODUCTS,
  STATIC_FOLDERS,
} from './guess-words.ts';
import { leftoverOf } from './leftovers.ts';
import { isRegistryRoute, isTitle, userFilesStartOf } from './route-context.ts';
import { scriptFamilyOf } from './scripts.ts';
import { isAssetScript, isForVisitors, probeKeyOf, type SoftwareProbe } from './software.ts';

/**
 * A `pointed` guess is aimed at something to break into. An `odd` one is too, unless a browser or an app makes it.
 * An `idle` one may well be a page that the site once had.
 */
export type Aim = 'pointed' | 'odd' | 'idle';

/** A request that is on no list and still looks like a search for software. */
export interface Guess extends SoftwareProbe {
  readonly aim: Aim;
}

const POINTED_PART =
  /admin(?!ton|istrati)|(?:web|cmd|^)shell(?![a-z])|upload|config(?!urat[oe])|passwd|phpinfo|setup|install(?!at|ment)|backup/;
const SIGN_IN = /log[io]n|signin|passw/;
// Planted shells get throwaway names: `x.php`, `1.php`, `k4x.php`, `.log.php`.
const THROWAWAY = /^(?:.{1,2}|\d{3}|[b-df-hj-np-tv-xz]{4,12}|(.)\1+|\..*|[a-z]*\d+[a-z]{1,3}\d*)$/;
const SHORT_PAGE = /^(?:en|de|fr|es|it|nl|pt|ru|pl|ja|zh|go|cv|tv|us|uk|eu|hr|pr|qa|me|404|html)$/;
const CGI_FOLDER = /^cgi(?:-\w+)?$/;
const PUBLIC_CGI = /guest|count|search|forum|board|wiki|blog|mail|list|form|cart|shop|view|show|git|cvs|man|news|^mt/;
export const LEFTOVERS = 'settings or backups';
// Other names for an admin area, which scanners try where a person would type `/admin`.
const ADMIN_AREA =
  /^\/(?:(?:web|site|sys|my|db|sql|php|super|_)[_-]?admin\d*|admin[_-]?(?:\d+|panel|area|cp|console|login))$/;
const DEEPEST = 9;
// Longer than any name worth guessing, and the patterns here are not all linear.
const LONGEST_NAME = 100;

function aimOfScript(segments: readonly string[], hasQuery: boolean): Aim {
  const name = segments.at(-1) ?? '';
  const stem = name.slice(0, name.lastIndexOf('.'));
  const folders = segments.slice(0, -1);
  if (POINTED_PART.test(stem) || ADMIN_AREA.test(`/${folders[0]}`)) return 'pointed';
  if (folders.some((each) => POINTED_WORDS.has(each) || each.startsWith('.') || (PRODUCTS.has(each) && !hasQuery)))
    return 'pointed';
  if (SIGN_IN.test(stem)) return hasQuery || folders.some((each) => MEMBER_FOLDERS.has(each)) ? 'odd' : 'pointed';
  const parts = stem.split(/[^a-z]+/).filter(Boolean);
  // An article's name is a longer run of words, any of which may be on the list.
  if (parts.length <= 2 && parts.some((part) => POINTED_WORDS.has(part))) return 'pointed';
  if (parts.length === 1 && POINTED_NAMES.has(parts[0] as string)) return 'pointed';
  if (hasQuery) return 'idle';
  if (STATIC_FOLDERS.has(folders.at(-1) ?? '') && !isAssetScript(name)) return 'pointed';
  if (folders.length === 0 && THROWAWAY.test(stem) && !SHORT_PAGE.test(stem)) return 'pointed';
  // Hardly anything but a router or a camera still runs these.
  return (name.endsWith('.cgi') || CGI_FOLDER.test(folders[0] ?? '')) && !PUBLIC_CGI.test(stem) ? 'pointed' : 'idle';
}

/** It is evidence only once the site has answered that it has no such thing. */
export function guessOf({ method, url }: HttpRequest): Guess | undefined {
  const segments = pathOf(url).toLowerCase().split('/').filter(Boolean);
  const name = segments.at(-1);
  if (name === undefined || name.length > LONGEST_NAME || segments.length > DEEPEST) return undefined;
  if (userFilesStartOf(segments) < segments.length || isTitle(segments, segments.length - 1)) return undefined;
  const path = `/${segments.join('/')}`;
  if (isForVisitors(path) || isRegistryRoute(path) || url.endsWith('go-get=1')) return undefined;
  const guess = (software: string, aim: Aim): Guess => ({ software, probe: probeKeyOf(segments), aim });

  const hasQuery = pathEndOf(url) + 1 < url.length;

  // Outside a CGI folder, this is far more often a Polish domain than a Perl script.
  const scripts = name.endsWith('.pl') && !CGI_FOLDER.test(segments[0] ?? '') ? undefined : scriptFamilyOf(name);
  if (scripts !== undefined) return guess(scripts, aimOfScript(segments, hasQuery));
  const leftover = leftoverOf(segments);
  if (leftover !== undefined) return guess(LEFTOVERS, leftover === 'private' ? 'pointed' : 'odd');
  const [first = ''] = segments;
  const isWayIn = POINTED_WORDS.has(name) || POINTED_NAMES.has(name);
  if (PRODUCTS.has(first) && (segments.length === 1 || (segments.length <= 3 && isWayIn)))
    // A webhook's route is often named after the product that calls it.
    return guess(first, method === 'POST' ? 'idle' : 'pointed');
  if (CGI_FOLDER.test(first) && segments.length === 2 && !PUBLIC_CGI.test(name))
    return guess('CGI scripts', hasQuery ? 'odd' : 'pointed');
  if (PLAIN_ROUTES.has(path) || ADMIN_AREA.test(path)) return guess('a way in', 'pointed');
  if (INSIDES.has(path)) return guess('a way in', 'odd');
  return COMMONPLACES.has(path) ? guess('a way in', 'idle') : undefined;
}
