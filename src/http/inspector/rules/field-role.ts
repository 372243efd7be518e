import { words } from '../../../text/words.ts';
import type { Field } from '../rule.ts';
import { isTypedField } from './path-value.ts';

const WRITTEN_FIELDS = new Set(
  words('msg notes answer reply summary details feedback review bio markdown html snippet patch diff stack stacktrace'),
);
const SECRET_FIELD = /pass(?:word|wd|phrase)|^(?:pass|pwd|pw)$|secret$/;
const SEARCH_FIELD = /search|keyword|query/;
const LAST_KEY = /([a-z][\w-]*)[\d.[\]]*$/;
const MAX_KEY_LENGTH = 64;

/** The field's own name in lower case: `body` for `comment[body]` and for `comments.0.body`. */
export function keyOf({ name }: Field): string {
  return LAST_KEY.exec(name.slice(-MAX_KEY_LENGTH).toLowerCase())?.[1] ?? '';
}

/** A search, a message or a password, at any depth of a form or document. People put anything into these. */
export function isFreeText(field: Field): boolean {
  if (field.kind !== 'query' && field.kind !== 'body') return false;
  const key = keyOf(field);
  return (
    isTypedField({ ...field, name: key }) || WRITTEN_FIELDS.has(key) || SEARCH_FIELD.test(key) || SECRET_FIELD.test(key)
  );
}

/** Deep in a document, paths and addresses are mostly data: a commit's files, a stack trace, a deployment's settings. */
export function isNested({ kind, name }: Field): boolean {
  return kind === 'body' && name.includes('.');
}
