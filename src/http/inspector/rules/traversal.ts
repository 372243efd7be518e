import { isAsset } from '../../probes/asset.ts';
import { isTitle } from '../../probes/route-context.ts';
import type { Field, HintedRule, Match } from '../rule.ts';
import { couldBeWritten, isNested } from './field-role.ts';
import { findSecret, isSystemFolder } from './find-secret.ts';
import {
  MAX_ORDINARY_PATH,
  oddityOfPath,
  oddityOfValue,
  PATH_ODDITY_HINTS,
  VALUE_ODDITY_HINTS,
} from './path-oddities.ts';
import { asPath, piecesOf, revealValue, sentValueOf } from './path-value.ts';
import { DISGUISE_HINTS, reveal } from './reveal.ts';
import { nameOf, type Walk, walk } from './walk.ts';

type Severity = Match['severity'] | undefined;

// Overlong UTF-8 and `%u` escapes of ASCII, which no encoder produces.
const FORGED_ESCAPE =
  /%(?:25)*(?:c0%(?:25)*(?:a[ef]|2[ef]|5c)|c1%(?:25)*[19]c|[ef][08c]%(?:25)*80%(?:25)*(?:80|a[ef])|u00(?:2[ef]|5c))/gi;
// Dots encoded twice or in hex, and a climb with a path parameter. A relative link has none of them.
const DISGUISED_CLIMB = /%25(?:25)*2e|0x2e0x2e|\.\.(?:0x(?:2f|5c)|(?:;|%3b)(?:\/|%2f))/i;
const EXCERPT_LEAD = 24;
const PAGE = /\.(?:html?|pdf)$|\/$/;

/** Attempts to leave the folder that a path or value is meant for, and the encoding tricks that go with them. */
export const traversal: HintedRule = {
  name: 'traversal',
  reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
  hints: ['..', ...DISGUISE_HINTS, ...VALUE_ODDITY_HINTS],
  hintsIn: { path: PATH_ODDITY_HINTS },
  longerThan: MAX_ORDINARY_PATH,
  judge(field) {
    const severity = field.kind === 'path' ? judgePath(field) : judgeValue(field);
    return severity && { severity, excerpt: excerptOf(field) };
  },
};

function judgePath(field: Field): Severity {
  const revealed = reveal(field.raw);
  return worst(climbOfPath(field.raw, revealed), oddityOfPath(field, revealed));
}

// Browsers resolve dot segments before sending. Crawlers often do not, so a plain climb needs more to be hard.
function climbOfPath(raw: string, revealed: string): Severity {
  const route = walk(revealed);
  if (route.climbs === 0) return paddedClimbOf(route);
  if (hasForgedEscape(raw, route) || hasForgedDots(raw) || leavesWellKnown(revealed, route)) return 'hard';

  const isEncoded = route.climbs > raw.split('/').filter((segment) => nameOf(segment) === '..').length;
  if (route.escapes === 0) return paddedClimbOf(route) ?? (isEncoded ? 'soft' : undefined);
  // A search page may keep what was typed in its path.
  if (isEncoded && route.climbs < 4 && isTitle(revealed.split('/', 3), 2)) return 'soft';
  if (findSecret(route.segments)?.certain || route.escapes >= 8) return 'hard';
  if (couldBeLink(raw, revealed)) return 'soft';
  return (isEncoded && route.climbs >= 2) || route.escapes >= 4 || isSystemFolder(route.segments) ? 'hard' : 'soft';
}

/** What pages link to. Behind encoded slashes, though, a script is the server's own source. */
function couldBeLink(raw: string, revealed: string): boolean {
  if (/\.(?:php|aspx?|[cm]?js|ts)$/.test(revealed)) return !/%(?:25)*2f/i.test(raw);
  return isAsset(revealed) || PAGE.test(revealed);
}

/** The same bytes are letters in Chinese code pages, so they count only where a climb depends on them. */
function hasForgedEscape(raw: string, { climbs }: Walk): boolean {
  const honest = raw.replace(FORGED_ESCAPE, '_');
  return honest !== raw && walk(reveal(honest)).climbs < climbs;
}

/** A folder that is `..` only to a second reader: `%2e%2e/`, `.%2e/`, `..;/`. */
function hasForgedDots(raw: string): boolean {
  // Java frameworks do end links in `..;jsessionid=…`, and full-width dots come from prose.
  const folders = raw.split('/').slice(0, -1);
  return folders.some((name) => name !== '..' && /^[.%](?!ef)/i.test(name) && /^\.\.(?:$|[;\0])/.test(reveal(name)));
}

/** Guards let this folder through unchecked, and no page lives in it whose links could be resolved badly. */
function leavesWellKnown(revealed: string, { segments }: Walk): boolean {
  const written = revealed.split('/').map(nameOf).filter(Boolean);
  return written[0] === '.well-known' && (segments[0] !== written[0] || segments[1] !== written[1]);
}

/** One run of dots is how a shortened link is displayed, and people copy those. */
function paddedClimbOf({ paddedClimbs, segments }: Walk): Severity {
  if (paddedClimbs < 2) return undefined;
  return endsInSecret(segments) ? 'hard' : 'soft';
}

function judgeValue(field: Field): Severity {
  const revealed = revealValue(field);
  const value = asPath(revealed);
  if (value === undefined) return piecesOf(revealed).some(climbsToSecret) ? 'soft' : undefined;
  const severity = worst(climbOfValue(sentValueOf(field), value), oddityOfValue(field, value));
  // No browser puts a folder into the name of an upload, let alone one that climbs.
  if (severity === undefined)
    return field.kind === 'upload' && value.includes('../') && walk(value).escapes > 0 ? 'soft' : undefined;
  if (field.kind === 'body' && isProjectPath(field, value))
    return isNested(field) && severity === 'soft' ? undefined : 'soft';
  return couldBeWritten(field) ? 'soft' : severity;
}

/** Settings, source maps and stack traces are posted with paths such as `../../src/app.ts` and `../.env`. */
function isProjectPath(field: Field, value: string): boolean {
  if (!/^(?:\.\.[/\\]){1,4}(?:[\w@-]|\.\w)[\w@./\\-]*$/.test(field.text)) return false;
  const { segments, climbs } = walk(value);
  return climbs <= 4 && !isSystemFolder(segments) && !/\.ini$/.test(value);
}

function climbsToSecret(path: string): boolean {
  return path.includes('../../') && endsInSecret(walk(path).segments);
}

// Relative links are ordinary here (`?next=../page`), so what counts is the target and the distance.
function climbOfValue(raw: string, value: string): Severity {
  const route = walk(value);
  const { climbs, escapes, segments } = route;
  if (climbs === 0 || !value.includes('/')) return paddedClimbOf(route);
  if (hasForgedEscape(raw, route) || (escapes > 0 && findSecret(segments)?.certain)) return 'hard';
  if (climbs >= 2 && endsInSecret(segments)) return 'hard';

  if (escapes >= (isAsset(value) ? 5 : 3) || DISGUISED_CLIMB.test(raw)) return 'soft';
  const namesFile = segments.at(-1)?.includes('.') && !isAsset(value) && !PAGE.test(value);
  return escapes >= 2 && namesFile ? 'soft' : paddedClimbOf(route);
}

/** The application adds folders of its own, so a payload's leading names say nothing about where it ends up. */
function endsInSecret(segments: readonly string[]): boolean {
  const secret = findSecret(segments);
  return secret !== undefined && findSecret(segments.slice(secret.start))?.certain === true;
}

function worst(first: Severity, second: Severity): Severity {
  return second === 'hard' ? second : (first ?? second);
}

/** As it was sent, which shows the encoding, from shortly before the first odd character. */
function excerptOf({ raw }: Field): string {
  // Path parameters go first: a cut inside one would hide its name and show its value.
  const own = raw.replace(/;[\w.-]+=[^/]*/g, ';');
  const start = own.search(/\.\.|[%*\\]/) - EXCERPT_LEAD;
  return start > 0 && !/[&?#]|%(?:26|3[bf])/i.test(own) ? `…${own.slice(start)}` : own;
}
