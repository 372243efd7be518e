import { isSecretKey, REDACTED } from '../../text/redact-keys.ts';
import type { Field } from './rule.ts';

// Only the end of a name is read, which is where the value's own key is.
const NAME_END = 64;
const PASSWORD = /pass(?:w(?:or)?[dt]|phrase|code)|(?:^|[^a-z])(?:pass|pwd?|psw|pin)(?![a-z])|contrase|kennwort|senha/;
const PASSWORD_AT_END = new RegExp(`(?:${PASSWORD.source})(?<!pin)$`);
const CREDENTIAL = /secret|token|sess|csrf|xsrf|signature|(?:^|[^a-z])(?:[a-z]?sid|o?auth|jwt|key|sig)(?![a-z])/;
const ONE_WORD = /^[a-z_]{1,64}$/;
const SAYS_WHICH = /^(?:new|old|current|first|second|confirm(?:ation)?|repeat|value|\d+)$/;
const ASSIGNED_NAME = /(?<![\w.-])([\w.-]+)(?:\\?["'\]])?\s?(?:[=:>]|%3[ad])/gi;
const RANDOM_RUN = /[\w+=-]{20,}/g;

function wordsOf(name: string): string {
  return name
    .slice(-NAME_END)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase();
}

function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  return PASSWORD.test(words) || CREDENTIAL.test(words) || isSecretKey(name);
}

/** The last key of a name that says what the value is, in lower case and with its words parted. */
export function ownKeyOf(name: string): string {
  if (ONE_WORD.test(name)) return name;
  return (
    wordsOf(name)
      .split(/[.[\]]/)
      .findLast((key) => key !== '' && !SAYS_WHICH.test(key)) ?? ''
  );
}

/** `user.password` and `password[new]` are; `changePassword.userId` is not. */
export function isPasswordField({ kind, name }: Field): boolean {
  return kind !== 'upload' && PASSWORD.test(ownKeyOf(name));
}

/** Whether a key names a password itself, and not something about one. */
export function endsInPassword(key: string): boolean {
  return PASSWORD_AT_END.test(wordsOf(key));
}

/** An excerpt that is fit to be kept: nothing of a secret field, and nothing after a secret's name in any other. */
export function withoutSecrets({ kind, name, under, text }: Field, excerpt: string): string {
  if (kind === 'path' || kind === 'user-agent' || kind === 'upload') return excerpt;
  // A parameter of a referrer has its own name in `under`.
  if (isSecretName(name) || (kind === 'header' && under !== undefined && isSecretName(under))) return REDACTED;

  // A value can be a document of its own, and an excerpt may begin in the middle of a secret there.
  for (const { 1: inner = '', index } of text.matchAll(ASSIGNED_NAME)) {
    if (!isSecretName(inner)) continue;
    const start = text.indexOf(excerpt);
    if (start === -1 || start >= index) return REDACTED;
    return start + excerpt.length > index ? `${excerpt.slice(0, index - start)}…` : excerpt;
  }
  if (kind !== 'cookie' && kind !== 'header') return excerpt;
  // Sites call their session cookies anything.
  return excerpt.replace(RANDOM_RUN, (run) => (/\d/.test(run) ? '…' : run));
}
