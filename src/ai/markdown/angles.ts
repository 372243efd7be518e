import { type Cursor, endsLine, LOOK_AHEAD, runOf } from './cursor.ts';
import type { Scan } from './scan.ts';
import { INLINE_TAGS } from './settings.ts';
import { ACTIVE_SCHEME, mayShow } from './targets.ts';

const SCHEME = runOf(/[a-zA-Z\d+.-]/, 33);
const IN_AUTOLINK = runOf(/[^ \t\r\n<>]/);
const IN_MAILBOX = runOf(/[\w.!#$%&'*+/=?^`{|}~@-]/);
const LONGEST_NAME = 64;
const TAG_NAME = /\/?(?:[a-zA-Z][a-zA-Z\d-]{0,63})?/y;
const MOST_NAMES = 256;
const ATTRIBUTE_NAMES = runOf(/[\w\s:./-]/, MOST_NAMES);
const BARE_TAG_END = / ?\/?>?/y;
const SPACES = runOf(/[^\S\r\n]/, 16);

/** `<` begins an autolink, HTML, or nothing. */
export function readOpeningAngle(scan: Scan): void {
  const { cursor, policy } = scan;
  const link = autolinkAt(cursor);
  const html = policy.html !== 'keep' && mayBeHtml(scan, link !== undefined);
  const kept = html && policy.html === 'allowlist' ? keptTagAt(scan) : undefined;
  if (cursor.starved) return;
  scan.inEscapedTag = false;
  if (kept) {
    if (kept.opensBlock) scan.blocks.noteHtmlBlock();
    scan.copy(kept.length);
  } else if (html) escapeAngle(scan, 'html');
  else if (link) readAutolink(scan, link);
  else scan.copy(1);
}

export function readClosingAngle(scan: Scan): void {
  scan.cursor.at++;
  scan.write(scan.inEscapedTag ? '&gt;' : '>');
  scan.inEscapedTag = false;
}

function escapeAngle(scan: Scan, kind: 'html' | 'markdown'): void {
  scan.replace(1, '&lt;', kind);
  scan.inEscapedTag = true;
}

interface Autolink {
  readonly text: string;
  readonly url: string;
  /** Otherwise it is cut short by the look-ahead or by a `<`, which may yet be escaped. */
  readonly closed: boolean;
}

function autolinkAt(cursor: Cursor): Autolink | undefined {
  const scheme = cursor.ahead(SCHEME, 1);
  const hasScheme = /^[a-z]./i.test(scheme) && cursor.char(1 + scheme.length) === ':';
  const text = cursor.ahead(hasScheme ? IN_AUTOLINK : IN_MAILBOX, 1);
  const stop = cursor.char(1 + text.length);
  const closed = stop === '>';
  const isLink = text.length === LOOK_AHEAD || (hasScheme ? closed || stop === '<' : closed && text.includes('@'));
  return isLink ? { text, url: hasScheme ? text : `mailto:${text}`, closed } : undefined;
}

function readAutolink(scan: Scan, { text, url, closed }: Autolink): void {
  const plain = closed && !/[`\\[\]|]/.test(text);
  const whole = plain && scan.trustsCode;
  if (!plain) scan.agreed = false;
  if (closed && mayShow(url, scan.policy)) {
    scan.copy(whole ? text.length + 2 : 1);
  } else if (plain && (text.includes('//') || ACTIVE_SCHEME.test(text))) scan.block(text.length + 2);
  // Such as `<xsl:template>`, which is worth showing.
  else escapeAngle(scan, 'markdown');
}

function mayBeHtml(scan: Scan, isAutolink: boolean): boolean {
  const { cursor, blocks } = scan;
  const first = cursor.char(1);
  if (first === '?' || first === '!') return true;
  if (blocks.inHtml) return /[a-z/]/i.test(first);
  const name = cursor.ahead(TAG_NAME, 1);
  if (!/[a-z]/i.test(name) || (isAutolink && name.length < LONGEST_NAME)) return false;
  // An HTML block needs no more than the name, which a chat may show before what follows it.
  if (mayBeginBlock(scan)) return true;
  if (name.length < LONGEST_NAME && !/^[\s/>]?$/.test(cursor.char(1 + name.length))) return false;
  // What is left of `a<b and b<c` fails to be a tag before any value, and no rewriting can change that.
  const names = cursor.ahead(ATTRIBUTE_NAMES, 1 + name.length);
  if (/\n[ \t]*[\r\n]|\r[ \t]*\r/.test(names)) return false;
  return (
    name.length >= LONGEST_NAME ||
    names.length === MOST_NAMES ||
    /[=>]/.test(cursor.char(1 + name.length + names.length))
  );
}

function mayBeginBlock({ cursor, contentStart, blocks }: Scan): boolean {
  return cursor.position === contentStart || blocks.inDoubt;
}

function keptTagAt(scan: Scan): { length: number; opensBlock: boolean } | undefined {
  const { cursor } = scan;
  const written = cursor.ahead(TAG_NAME, 1);
  const name = written.replace('/', '').toLowerCase();
  const end = cursor.ahead(BARE_TAG_END, 1 + written.length);
  if (!end.endsWith('>') || !scan.policy.allowTags.has(name)) return undefined;
  const length = 1 + written.length + end.length;
  const next = cursor.char(length + cursor.ahead(SPACES, length).length);
  const alone = endsLine(next) || /\s/.test(next);
  return { length, opensBlock: mayBeginBlock(scan) && (alone || !INLINE_TAGS.includes(name)) };
}
