import { percentDecode } from './percent-decode.ts';

const SLASH = 0x2f;
const DOT = 0x2e;
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/\\?#]*/i;

/** Where the path of a request target ends: at the query, at a fragment that a careless client sent, or at the end. */
export function pathEndOf(url: string): number {
  const query = url.indexOf('?');
  const fragment = url.indexOf('#');
  if (fragment !== -1 && (query === -1 || fragment < query)) return fragment;
  return query === -1 ? url.length : query;
}

/** The path as it was sent, still encoded, without the scheme and host of an absolute-form target. */
export function rawPathOf(url: string): string {
  const start = url.charCodeAt(0) === SLASH ? 0 : (ORIGIN.exec(url)?.[0].length ?? 0);
  return url.slice(start, pathEndOf(url));
}

/**
 * The path that a lenient server would look up: decoded once, with backslashes as slashes, and without `;` parameters,
 * repeated slashes or dot segments. It starts with a slash, and keeps its case and a trailing slash.
 */
export function pathOf(url: string): string {
  const end = plainPathEnd(url);
  if (end !== -1) return end === url.length ? url : url.slice(0, end);

  const written = writtenSegmentsOf(url);
  const segments = resolveSegments(written);
  const last = written.at(-1);
  const namesFolder = segments.length > 0 && (last === '' || last === '.' || last === '..');
  return `/${segments.join('/')}${namesFolder ? '/' : ''}`;
}

/** The decoded segments of the path, empty and dot segments included. */
export function writtenSegmentsOf(url: string): string[] {
  return percentDecode(rawPathOf(url).replace(/;[^/\\]*/g, '')).split(/[/\\]/);
}

/** Drops empty and dot segments. A `..` at the root stays at the root. */
export function resolveSegments(written: readonly string[]): string[] {
  const segments: string[] = [];
  for (const segment of written) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments;
}

/** Where the path ends if it is already normal, else -1. */
function plainPathEnd(url: string): number {
  if (url.charCodeAt(0) !== SLASH) return -1;
  let previous = SLASH;
  for (let at = 1; at < url.length; at++) {
    const code = url.charCodeAt(at);
    if (code <= 0x5c) {
      if (code === 0x3f || code === 0x23) return at; // ? #
      if (code === 0x25 || code === 0x3b || code === 0x5c) return -1; // % ; \
      if (previous === SLASH && (code === SLASH || (code === DOT && !startsName(url, at + 1)))) return -1;
    }
    previous = code;
  }
  return url.length;
}

function startsName(url: string, at: number): boolean {
  return at < url.length && url.charCodeAt(at) > 0x40;
}
