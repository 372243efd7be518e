import { formDecode } from '../../../text/percent-decode.ts';
import { words } from '../../../text/words.ts';
import type { Field } from '../rule.ts';
import { reveal } from './reveal.ts';

const TYPED_FIELDS = new Set(
  words(`
    q s k kw query search searchterm search_term search_query searchtext term terms keyword keywords text title
    subject message comment body content description note prompt question tag
  `),
);

// Two spaces allow for `Documents and Settings`; they must lie between slashes, which a sentence's do not.
const SPACED_FOLDER = /\/\w+(?: \w+){1,2}(?=\/)/g;
const NOT_IN_PATHS = /[ \t\r\n"'<>`]/;
const WRAPPER = /^(?:file:|(?:php|zip|phar|glob|jar|netdoc|compress\.\w+):(?:.*?resource=)?)/;

/** The value with its percent escapes, which show a disguise, but without those of JSON or XML, which hide a slash. */
export function sentValueOf({ kind, raw, text }: Field): string {
  return kind === 'query' || (raw !== text && formDecode(raw) === text) ? raw : text;
}

export function revealValue(field: Field): string {
  return reveal(sentValueOf(field).replaceAll('+', ' ')).trim();
}

/** The path that a revealed value is, or undefined for prose, markup and code that merely mention one. */
export function asPath(value: string): string | undefined {
  return NOT_IN_PATHS.test(value.replace(SPACED_FOLDER, '/')) ? undefined : value.replace(WRAPPER, '');
}

/** The pieces of a revealed value that could each be a path. */
export function piecesOf(value: string): string[] {
  return value.split(NOT_IN_PATHS);
}

/** People type and paste anything into these, an attack string that they want to read about included. */
export function isTypedField({ name }: Field): boolean {
  return TYPED_FIELDS.has(name.toLowerCase());
}

export function isWebAddress(value: string): boolean {
  return /^(?:https?:)?\/\/[^/.]+\.[^/]/.test(value);
}
