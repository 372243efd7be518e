import { rememberLast } from '../../../text/remember-last.ts';
import { words } from '../../../text/words.ts';
import { isTitle } from '../../probes/route-context.ts';
import type { Field, Match } from '../rule.ts';
import { isPasswordField, ownKeyOf } from '../secrets.ts';
import { decodeFully } from './decode.ts';
import { hasSentence } from './prose.ts';

/**
 * What a field's name or place says of its text.
 * - `password`: whatever its owner or a generator chose.
 * - `message`: a search, a title or a post, into which people type and paste anything.
 * - `source`: code or markup, which belongs there.
 * - `value`: anything else. People do not write there.
 */
export type Role = 'password' | 'message' | 'source' | 'value';

const SEARCH_KEY = /^(?:q|s|k|kw|dt)$|search|keyword|query/;
// These count as the last word of a key: `commit_message` is one, `message_id` is not.
const MESSAGE_KEY = lastWordOf(`
  term text title subject message msg comment body content description desc note prompt question tag answer reply
  summary detail feedback review bio caption excerpt markdown html snippet patch diff stack stacktrace traceback
`);
const SOURCE_KEY = lastWordOf('code source script sql template example error exception log output');
// Error reports quote the lines around each call.
const IN_STACK_TRACE = /(?:stack_?trace|backtrace|traceback|frames)[.[]/i;
// A return address or an analytics beacon repeats another page's address, with whatever was typed into that page.
const QUOTED_LINK = /^(?![^?#]*\.\.)(?:https?:\/)?\/[\w./~%:@-]*[?#][\w-]+=/;

function lastWordOf(list: string): RegExp {
  return new RegExp(`(?:^|[^a-z])(?:${words(list).join('|')})s?\\d*$`);
}

/** The field's own name in lower case: `body` for `comment[body]`. A referrer's parameter has its own too. */
export const keyOf = rememberLast(({ kind, name, under }: Field): string =>
  ownKeyOf((kind === 'header' && under) || name).replaceAll(' ', '_'),
);

export const roleOf = rememberLast((field: Field): Role => {
  const { kind, text, under } = field;
  if (kind === 'path') {
    const segments = text.toLowerCase().split('/', 4);
    return segments.some((_, index) => isTitle(segments, index)) ? 'message' : 'value';
  }
  if (kind === 'user-agent' || kind === 'upload' || (kind === 'header' && under === undefined)) return 'value';
  const key = keyOf(field);
  if (isPasswordField(field) || key.endsWith('secret')) return 'password';
  if (SEARCH_KEY.test(key) || MESSAGE_KEY.test(key) || isInStackTrace(field)) return 'message';
  return SOURCE_KEY.test(key) ? 'source' : 'value';
});

/** A search, a message or a password, at any depth of a form or document. */
export function isFreeText(field: Field): boolean {
  const role = roleOf(field);
  return role === 'message' || role === 'password';
}

export function isInStackTrace({ name }: Field): boolean {
  return IN_STACK_TRACE.test(name);
}

export function isQuotedLink({ text }: Field): boolean {
  return QUOTED_LINK.test(decodeFully(text));
}

/** Deep in a document, paths and addresses are mostly data: a commit's files, a stack trace, a deployment's settings. */
export function isNested({ kind, name }: Field): boolean {
  return kind === 'body' && name.includes('.');
}

/** Whether a person may have typed or pasted the text. It is the same question in a URL and in a body. */
export function couldBeWritten(field: Field): boolean {
  const { kind, name, under, text } = field;
  if (kind === 'user-agent' || kind === 'upload') return false;
  const isPlainBody = kind === 'body' && name === '' && under === undefined;
  return isPlainBody || roleOf(field) !== 'value' || isQuotedLink(field) || hasSentence(text);
}

/** People ask about attacks and quote them, so what they may have written is never hard. */
export function tempered(match: Match | undefined, field: Field): Match | undefined {
  return match?.severity === 'hard' && couldBeWritten(field) ? { ...match, severity: 'soft' } : match;
}
