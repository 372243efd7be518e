import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { decodeEntities, undisguise } from '../decode.ts';
import { isQuotedLink, roleOf, tempered } from '../field-role.ts';
import { hasSentence, isPlainSentence } from '../prose.ts';
import { activityOf, EVENT_STEMS, isActiveStyle } from './active-markup.ts';
import { isActiveUrl } from './active-url.ts';
import { restOfTag, type Tag, tagsOf } from './markup.ts';
import { ENCODED_PROBE, EXIT_PROBE, PROBE_HINTS, VALUE_PROBE } from './probes.ts';
import { BARE_PROBE, OBFUSCATION, PAYLOAD, PROOF, returnsToString, stringExitOf, TEMPLATE_ESCAPE } from './script.ts';

const DISGUISE = /[%\\\0\xbc\ufe64\uff1c]|\+A(?:Dw|CI|Cc)/;
// What is left of the honest value, then the end of an attribute, tag or comment, or of an element that holds text.
const MARKUP_EXIT =
  /^[\w@.%+/:-]{0,64}(?:['"`;)\s/]{0,8}(?:--!?)?>|<\/(?:script|title|textarea|style|noscript)>)[\s'"`>]{0,8}(?:<\/\w{1,16}>){0,8}<?$/i;
const PLAIN_VALUE = /^[\w@.%+/:\\-]{0,64}$/;
// A style sheet that opens by loading another, or with an escape that could hide as much.
const FOREIGN_STYLE = /^\s{0,8}(?:@import|[^\s{<]{0,8}\\)/i;
const LONE_ELEMENT = /^<[^<>]{1,512}>[^<>]{0,64}(?:<\/[^<>]{1,64}>)?$/;
const CODE_SPAN = /```.*?(?:```|$)|`[^`\n]*`/gs;
const LINKED_URL = /(?:\]\(|\burl[(=]|=)['"]?(?=(?:java|vb)script:|data:)/gi;
const HANDLER = `on(?:${EVENT_STEMS.join('|')})[a-z]{0,40}`;
// A handler where no tag is in sight: with code after it, or empty after a quote, to see whether it gets through.
const LOOSE_HANDLER = new RegExp(
  String.raw`['"\x60][\s/]{0,8}(?:${HANDLER}|formaction|srcdoc)\s{0,8}=$|(?<![\w.?&-])${HANDLER}\s{0,8}=\s{0,8}['"]?(?:alert|confirm|prompt|eval)\b`,
  'i',
);
const MAX_PAYLOAD_LENGTH = 512;

/** Markup and script that would run in a page that repeats the value. */
export const xss: InspectorRule = {
  name: 'xss',
  reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
  hints: [
    ...'<(`\'"%\\\0\t\n\r\xbc\ufe64\uff1c',
    ...words('&# &lt &colon &tab &newline &lpar &quot &apos &grave &lsqb &lbrack &period'),
    ...words(
      'script: mocha: data: ![] +[] [[]] ~[] {{ /* document. .cookie .domain .source .location erHTML formaction srcdoc -o-link +ADw +ACI +ACc',
    ),
    ...PROBE_HINTS,
    ...EVENT_STEMS.map((stem) => `on${stem}`),
  ],
  judge(field) {
    if (isPlainSentence(field.text)) return undefined;
    const asSent = judgeText(field.text, field);
    const match = asSent?.severity === 'hard' ? asSent : (judgeDisguised(field) ?? asSent);
    return tempered(match, field);
  },
};

function judgeDisguised(field: Field): Match | undefined {
  // Bytes that are not UTF-8 are lost in the text, and one of them is `<` in seven-bit ASCII.
  const source = field.text.includes('\ufffd') && /%bc/i.test(field.raw) ? field.raw : field.text;
  const plain = DISGUISE.test(source) ? asOldBrowsersRead(undisguise(source)) : source;
  const match = plain === field.text ? undefined : judgeText(plain, field);
  // An editor escapes the code that its user writes about, and puts tags of its own around it.
  if (match !== undefined || !plain.includes('&') || /<[a-z]/i.test(plain) || hasSentence(plain)) return match;

  const decoded = decodeEntities(plain);
  const escaped = decoded === plain ? undefined : judgeText(decoded, field);
  return escaped && { ...escaped, severity: 'soft' };
}

/** They skip null bytes, and in seven-bit ASCII take `¼` and `¾` for angle brackets. */
function asOldBrowsersRead(text: string): string {
  return text
    .replace(/\xbc(?=\/?[a-z]{2})/gi, '<')
    .replace(/(?<=\S)\xbe/g, '>')
    .replaceAll('\0', '');
}

function judgeText(text: string, field: Field): Match | undefined {
  return (
    findElement(text) ??
    findAttributeExit(text) ??
    findUrl(text, field) ??
    findScript(text, field) ??
    findProbe(text, field)
  );
}

function findElement(text: string): Match | undefined {
  if (!text.includes('<')) return undefined;
  const isProse = hasSentence(text);
  // Markdown shows the code between backticks. It counts only if it would do harm where Markdown is not understood.
  const markup = isProse && !PAYLOAD.test(text) ? text.replace(CODE_SPAN, ' ') : text;

  const tag = activeTagOf(markup, isProse);
  if (tag === undefined) return undefined;
  const excerpt = markup.slice(tag.start);
  const before = markup.slice(0, tag.start);
  const breaksOut = MARKUP_EXIT.test(before);
  const isProbe = PLAIN_VALUE.test(before) && !/^(?:button|a|form|input)$/.test(tag.name) && PROOF.test(excerpt);
  const carries = PAYLOAD.test(excerpt) || (breaksOut && activityOf(tag) === 'runs');
  return { severity: (breaksOut || isProbe) && carries && isTerse(text) ? 'hard' : 'soft', excerpt };
}

function activeTagOf(text: string, isProse: boolean): Tag | undefined {
  let script: Tag | undefined;
  for (const tag of tagsOf(text)) {
    const activity = activityOf(tag);
    if (activity === 'runs' || (activity === 'capable' && !isProse && !isMention(text, tag))) return tag;
    if (tag.name === 'script') script ??= tag;
    if (tag.name === 'style' && !isProse && FOREIGN_STYLE.test(text.slice(tag.end, tag.end + 24))) return tag;
    // A lone element that names a schema is there to make a parser fetch it. A whole document does so honestly.
    if (tag.attributes.some(({ name }) => name.endsWith('schemalocation')) && LONE_ELEMENT.test(text)) return tag;
    // A browser reads the content of `<noscript>` or `<title>` as text, so a quote in it hides nothing.
    const hidden = tag.attributes.find(({ value }) => value?.includes('<') && hasActiveTag(value));
    if (hidden !== undefined) return tag;
  }
  if (script === undefined) return undefined;
  const code = text.slice(script.end).split(/<\/script/i, 2);
  return (code.length === 2 && /[(`=]/.test(code[0] as string)) || PAYLOAD.test(code[0] as string) ? script : undefined;
}

function hasActiveTag(text: string): boolean {
  for (const tag of tagsOf(text)) if (activityOf(tag) === 'runs') return true;
  return false;
}

/** `vue <script setup>`, `<iframe> height`: a tag without values, and a word beside it. */
function isMention(text: string, { start, end, attributes }: Tag): boolean {
  const hasWordBeside =
    /\p{L} $/u.test(text.slice(Math.max(0, start - 2), start)) || /^ \p{L}/u.test(text.slice(end, end + 2));
  return hasWordBeside && attributes.every(({ value }) => value === undefined);
}

/** The value ends the attribute that it is in and adds one of its own. */
function findAttributeExit(text: string): Match | undefined {
  if (!text.includes('=')) return undefined;
  for (const delimiter of ['"', "'", ' ']) {
    const at = text.indexOf(delimiter);
    // Past a `<`, the attributes are those of the value's own tag.
    if (at === -1 || text.lastIndexOf('<', at) !== -1) continue;
    const tag = restOfTag(text, at + 1);
    if (activityOf(tag) !== 'runs') continue;
    const excerpt = text.slice(at, tag.end);
    const carries = PAYLOAD.test(excerpt);
    const isPlain = delimiter !== ' ' && PLAIN_VALUE.test(text.slice(0, at));
    if (carries && isPlain && isTerse(text)) return { severity: 'hard', excerpt };
    // `const onClose = () => …` is code.
    if (carries || (!hasSentence(text) && !/<| = /.test(excerpt))) return { severity: 'soft', excerpt };
  }
  const loose = LOOSE_HANDLER.exec(text);
  return loose === null || hasSentence(text) ? undefined : { severity: 'soft', excerpt: text.slice(loose.index) };
}

function findUrl(text: string, field: Field): Match | undefined {
  const url = field.kind === 'path' ? text.slice(1) : text;
  if (isActiveUrl(url, false)) {
    const isProbe = /^\S+$/.test(url) && PROOF.test(url);
    return { severity: isProbe ? 'hard' : 'soft', excerpt: url };
  }
  let tried = -MAX_PAYLOAD_LENGTH;
  for (const { index, 0: lead } of text.matchAll(LINKED_URL)) {
    if (index < tried + 16) continue;
    tried = index;
    const excerpt = text.slice(index + lead.length, index + MAX_PAYLOAD_LENGTH).split(/["\s]/, 1)[0] as string;
    if (isActiveUrl(excerpt.replace(/\)\)$/, ')'), false)) return { severity: 'soft', excerpt };
  }
  return undefined;
}

function findScript(text: string, field: Field): Match | undefined {
  const exit = stringExitOf(text);
  if (exit !== -1) {
    const isPlain = PLAIN_VALUE.test(text.slice(0, exit));
    const returns = returnsToString(text);
    if (isPlain || returns) {
      return { severity: isPlain && returns && isTerse(text) ? 'hard' : 'soft', excerpt: text.slice(exit) };
    }
  }

  const disguised = OBFUSCATION.exec(text) ?? TEMPLATE_ESCAPE.exec(text);
  if (disguised !== null) return { severity: 'soft', excerpt: text.slice(disguised.index) };
  if (/[(\\]/.test(text) && isActiveStyle(text)) return { severity: 'soft', excerpt: text };

  const probe = BARE_PROBE.exec(text);
  if (probe === null || !isTerse(text)) return undefined;
  // Programmers search for `document.cookie` and paste `alert("Saved")`.
  const isTalk =
    (field.kind === 'path' || roleOf(field) !== 'value' || isQuotedLink(field)) &&
    !/\((?:\d|document\.|.xss)/i.test(text);
  return isTalk ? undefined : { severity: 'soft', excerpt: text.slice(probe.index) };
}

function findProbe(text: string, field: Field): Match | undefined {
  const role = roleOf(field);
  if (role === 'password' || !isTerse(text)) return undefined;
  const isValue = role === 'value' && !isQuotedLink(field);
  const probe =
    EXIT_PROBE.exec(text) ?? (isValue ? (VALUE_PROBE.exec(text) ?? ENCODED_PROBE.pattern.exec(text)) : null);
  return probe === null
    ? undefined
    : { severity: 'soft', excerpt: text.slice(probe.index).replace(/^[\w@.]+(?=['"])/, '') };
}

/** One short line without a sentence, as a payload is and a post or a pasted file is not. */
function isTerse(text: string): boolean {
  return text.length <= MAX_PAYLOAD_LENGTH && !text.includes('\n') && !hasSentence(text);
}
