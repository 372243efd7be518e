import { isAsset } from '../../probes/asset.ts';
import { isTitle } from '../../probes/route-context.ts';
import type { Field, InspectorRule, Match } from '../rule.ts';
import { findSecret, isSystemFolder } from './find-secret.ts';
import { MAX_ORDINARY_PATH, ODDITY_HINTS, oddityOfPath, oddityOfValue } from './path-oddities.ts';
import { isTypedField, pathValueOf } from './path-value.ts';
import { DISGUISE_HINTS, reveal } from './reveal.ts';
import { nameOf, type Walk, walk } from './walk.ts';

type Severity = Match['severity'] | undefined;

// Overlong UTF-8 and `%u` escapes of ASCII, which no encoder produces.
const FORGED_ESCAPE =
  /%(?:25)*(?:c0%(?:25)*(?:a[ef]|2[ef]|5c)|c1%(?:25)*[19]c|[ef][08c]%(?:25)*80%(?:25)*(?:80|a[ef])|u00(?:2[ef]|5c))/i;
const EXCERPT_LEAD = 24;
const PAGE = /\.(?:html?|pdf)$|\/$/;

/** Attempts to leave the folder that a path or parameter is meant for, and the encoding tricks that go with them. */
export const traversal: InspectorRule = {
  name: 'traversal',
  reads: ['path', 'query'],
  hints: ['..', ...DISGUISE_HINTS, ...ODDITY_HINTS],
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
  if (hasForgedClimb(raw) || leavesWellKnown(revealed, route)) return 'hard';

  const isEncoded = route.climbs > raw.split('/').filter((segment) => segment === '..').length;
  if (route.escapes === 0) return isEncoded ? 'soft' : paddedClimbOf(route);
  // A search page may keep what was typed in its path.
  if (isEncoded && isTitle(revealed.split('/', 3), 2) && route.climbs < 4) return 'soft';
  if (findSecret(route.segments)?.certain || route.escapes >= 8) return 'hard';
  if (isAsset(revealed) || PAGE.test(revealed)) return 'soft';
  return isEncoded || route.escapes >= 4 || isSystemFolder(route.segments) ? 'hard' : 'soft';
}

/** A whole segment that only looks like `..` to a second reader: `%2e%2e`, `.%2e`, `..;`. */
function hasForgedClimb(raw: string): boolean {
  return (
    FORGED_ESCAPE.test(raw) ||
    raw.split('/').some((segment) => /^[.%]/.test(segment) && isForgedDots(segment, reveal(segment)))
  );
}

function isForgedDots(raw: string, revealed: string): boolean {
  // Trailing white space and full-width dots come from prose: a link that ends in an ellipsis.
  return raw !== '..' && /^\.\.(?:$|[;\0])/.test(revealed) && !/%ef%bc/i.test(raw);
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
  const value = pathValueOf(field);
  if (value === undefined) return undefined;
  const severity = worst(climbOfValue(field.raw, value), oddityOfValue(field, value));
  return severity && isTypedField(field) ? 'soft' : severity;
}

// Relative links are ordinary here (`?next=../page`), so what counts is the target and the distance.
function climbOfValue(raw: string, value: string): Severity {
  const route = walk(value);
  const { climbs, escapes, segments } = route;
  if (climbs === 0 || !value.includes('/')) return paddedClimbOf(route);
  if (FORGED_ESCAPE.test(raw) || (escapes > 0 && findSecret(segments)?.certain)) return 'hard';
  if (climbs >= 2 && endsInSecret(segments)) return 'hard';

  if (escapes >= (isAsset(value) ? 5 : 3) || /%25(?:25)*2e/i.test(raw)) return 'soft';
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
