import { isRecord } from '../../core/input.ts';

const LONGEST = 2048;
const MOST_IN_A_PROMPT = 100;
const MOST_IN_A_CALL = 100;
const HOST = String.raw`[a-z\d-]+(?:\.[a-z\d-]+)*`;
// No quotes, % or !, with which a mail server can be made to pass a message on to another domain.
const MAILBOX = String.raw`[\w.+'-]+`;
const ADDRESS = new RegExp(`^${MAILBOX}@${HOST}$`, 'i');
const ENTRY = new RegExp(String.raw`^(?:(?:${MAILBOX})?@|\*\.)?${HOST}$`, 'i');
const PHONE = /^\+\d{7,15}$/;
const CLOSERS = ".,;:!?'*_)]}";

export const isAllowListEntry = (text: string): boolean => text.length <= LONGEST && ENTRY.test(text);

function urlOf(text: string): URL | undefined {
  // Parsers disagree about backslashes, spaces and credentials, and the tool's may not be this one.
  if (!/^https?:\/\/[^/@\\\s]+(?:[/?#][^\\\s]*)?$/i.test(text) || !URL.canParse(text)) return undefined;
  return new URL(text);
}

/** The one spelling of an e-mail address, a web address or an international phone number. */
export function recipientOf(text: string): string | undefined {
  if (text.length > LONGEST) return undefined;
  return ADDRESS.test(text) || PHONE.test(text) ? text.toLowerCase() : urlOf(text)?.href;
}

function withoutClosers(word: string): string {
  let end = word.length;
  while (end > 0 && CLOSERS.includes(word.charAt(end - 1))) end--;
  return word.slice(0, end);
}

export function recipientsIn(text: string): string[] {
  const found = new Set<string>();
  for (const [word] of text.matchAll(/[^\s<>"`]+/g)) {
    if (found.size >= MOST_IN_A_PROMPT) break;
    if (word.length > LONGEST || !/[@+/]/.test(word)) continue;
    const start = word.search(/https?:\/\//i);
    const pieces = start < 0 ? word.split(/[,;:([]/) : [word.slice(start)];
    for (const piece of pieces) {
      const recipient = recipientOf(withoutClosers(piece.replace(/^['*]+/, '')));
      if (recipient) found.add(recipient);
    }
  }
  return [...found];
}

/** The words with a digit in them, which could be somebody's id. */
export function idsIn(text: string): string[] {
  const found = new Set<string>();
  for (const [word] of text.matchAll(/[\w-]+/g)) {
    if (found.size >= MOST_IN_A_PROMPT) break;
    if (word.length <= 128 && /\d/.test(word)) found.add(word.toLowerCase());
  }
  return [...found];
}

function leavesOf(value: unknown): unknown[] {
  if (value === undefined || value === null || value === '') return [];
  return typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [value];
}

/** Every recipient in the named arguments. Undefined if there is none, or if anything there is not one. */
export function recipientsOfCall(args: unknown, names: readonly string[]): string[] | undefined {
  const leaves = isRecord(args) ? names.flatMap((name) => (Object.hasOwn(args, name) ? leavesOf(args[name]) : [])) : [];
  const written = leaves.map(String).flatMap((text) => (text.includes('/') ? [text] : text.split(/[,;] ?/)));
  if (written.length === 0 || written.length > MOST_IN_A_CALL) return undefined;
  const recipients = written.map(recipientOf);
  return recipients.every((recipient) => recipient !== undefined) ? recipients : undefined;
}

export function isAllowed(recipient: string, entries: readonly string[]): boolean {
  const host = urlOf(recipient)?.host;
  return entries.some((written) => {
    const entry = written.toLowerCase();
    if (host !== undefined) return entry.startsWith('*.') ? host.endsWith(entry.slice(1)) : host === entry;
    return entry.startsWith('@') ? recipient.endsWith(entry) : recipient === entry;
  });
}
