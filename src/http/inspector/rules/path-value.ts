import { formDecode } from '../../../text/percent-decode.ts';
import { rememberLast } from '../../../text/remember-last.ts';
import type { Field } from '../rule.ts';
import { reveal } from './reveal.ts';

// Two spaces allow for `Documents and Settings`; they must lie between slashes, which a sentence's do not.
const SPACED_FOLDER = /\/\w+(?: \w+){1,2}(?=\/)/g;
const NOT_IN_PATHS = /[ \t\r\n"'<>`]/;
const WRAPPER = /^(?:file:|(?:php|zip|phar|glob|jar|netdoc|compress\.\w+):(?:.*?resource=)?)/;

/** The value with its percent escapes, which show a disguise, but without those of JSON or XML, which hide a slash. */
export function sentValueOf({ kind, raw, text }: Field): string {
  return kind === 'query' || (raw !== text && formDecode(raw) === text) ? raw : text;
}

export const revealValue = rememberLast((field: Field): string =>
  reveal(sentValueOf(field).replaceAll('+', ' ')).trim(),
);

/** The path that a revealed value is, or undefined for prose, markup and code that merely mention one. */
export function asPath(value: string): string | undefined {
  return NOT_IN_PATHS.test(value.replace(SPACED_FOLDER, '/')) ? undefined : value.replace(WRAPPER, '');
}

/** The pieces of a revealed value that could each be a path. */
export function piecesOf(value: string): string[] {
  return value.split(NOT_IN_PATHS);
}

export function isWebAddress(value: string): boolean {
  return /^(?:https?:)?\/\/[^/.]+\.[^/]/.test(value);
}
