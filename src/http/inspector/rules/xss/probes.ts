import { words } from '../../../../text/words.ts';
import { inBase64 } from '../base64.ts';
import { anyOf, unionOf } from '../patterns.ts';
import { EVENT_STEMS } from './active-markup.ts';

// Before a payload, scanners send pieces of one to learn where the value lands and what gets through.
// They count only in a short value without a sentence.

const VALUE = String.raw`^[\w@.%+/:-]{0,64}`;
const HANDLER = `on(?:${EVENT_STEMS.join('|')})[a-z]{0,40}`;
const RAW_TEXT = anyOf('script title textarea style noscript noembed noframes template xmp iframe');
const ATTRIBUTE = anyOf('style href src srcdoc action formaction type accesskey autofocus tabindex contenteditable');
const NAME = String.raw`[a-z_$][\w$.]{0,64}`;
const OTHER_SITE = String.raw`['"\x60]?(?:https?:)?//`;

/** The value leaves its place in the page, which nobody's search or message does either. */
export const EXIT_PROBE = unionOf([
  // Out of an attribute, a comment or an element that holds text, and into any tag.
  String.raw`${VALUE}(?:['"\x60]{1,4} ?/?|--!?|\]\])> ?<(?:/?[a-z!]|$)|${VALUE}</${RAW_TEXT}[ />]`,
  // The characters that matter, side by side.
  String.raw`${VALUE}[\\;!()-]{0,4}(?:'[\\;!()'-]{0,8}"|"[\\;!()"-]{0,8}')[\\;!()'"-]{0,8}(?:<>|><|<\w{1,16}>)`,
  // Out of an attribute and into another.
  String.raw`${VALUE}['"\x60][ /]{0,8}(?:[\w-]{1,32}(?:=\w{1,32})? ){0,4}(?:${HANDLER}|${ATTRIBUTE}) ?=`,
  // Out of a script's string, through any call, and back in.
  String.raw`${VALUE}['"][)\]}]{0,8} ?[;+*/|&^,-]{1,2} ?(?:(?:new )?${NAME}\(|throw ).*(?://|<!--|[;+*/|&^,-] ?['"])$`,
  // A tag that comes together once a filter has taken something out.
  '<[a-z]{1,5}</?script>[a-z]{1,5}[ >]|< {1,8}script {0,8}>.*< {0,8}/ {0,8}script',
]);

/** Markup, style and script that programmers do search for, but no application expects as a value. */
export const VALUE_PROBE = unionOf([
  String.raw`^(?:\w{1,32} )?${HANDLER} ?= ?['"]?${NAME}(?:\(|\x60|=\w|;throw\b)`,
  // Elements that swallow the page, an address that is left open to do so, and HTML smuggled into XML.
  String.raw`<(?:plaintext|xmp)>|<[a-z]{1,16} [^<>]*\b(?:src|href|action|background)=['"](?:https?:)?//[^'"<>]*[?=]$`,
  String.raw`<(?!html|div)[\w:]{1,32} xmlns(?::\w{1,16})?=['"]http://www\.w3\.org/1999/xhtml|<(?:mglyph|malignmark)>`,
  String.raw`<param [^<>]*value=${OTHER_SITE}|<use [^<>]*href=['"]?data:|<img src=['"]?(?:x|1|x:x)['"]? ?/?>|=['"]?&\{`,
  // Style that loads, runs, or reads a form.
  String.raw`^@import ?(?:url\()?${OTHER_SITE}|^expression\(${NAME}\(|binding: ?url\(|\[value[$^*]=[^\]]{1,32}\] ?\{[^}]*url\(`,
  // A function that is reached by another name.
  String.raw`\b(?:alert|confirm|prompt)(?: \(\d+\)|\([a-df-rt-z]\))|(?:^|[,;(])\w{1,16}=(?:alert|confirm|prompt|eval)[,;]|\(\d, ?eval\)`,
  String.raw`\b(?:window|self|top|parent|frames|globalThis|this)\[[^\]]{1,64}\][(\x60]|\bwith ?\((?:document|location|top|window)\)`,
  String.raw`^(?:set(?:Timeout|Interval)\(|location=)(?:name\b|location\.)|^(?:new )?Function\x60|\bdocument\?\.(?:cookie|domain)|\+!!\[\]\+`,
  // Script that loads from another site, or sends to one.
  String.raw`(?:^|[^\w ])(?:getScript|sendBeacon|importScripts|fetch|open|location\.(?:assign|replace))\( ?['"\x60](?://|javascript:)`,
  // Attributes that a framework in the page evaluates.
  String.raw`<[^<>]* (?:ng-|v-|x-|hx-on|@)[\w:.-]{1,32}=['"]?[^<>]*(?:\$event\.(?:view|path|composedPath)|constructor)`,
  // A script's address where a link is made from the value.
  String.raw`^ ?(?:java|vb)script:(?: ${NAME}\(\d|msgbox\b)|\[(?:img|url)\](?:java|vb)script:|\]\(javascript:(?!void|;)`,
]);

export const ENCODED_PROBE = inBase64(['<script>', '<svg onload', '<svg/onload', ' onerror=', 'javascript:']);

/** For the probes that have no quote, bracket or handler. */
export const PROBE_HINTS: readonly string[] = [
  ...words('=alert =confirm =prompt =eval location= @import document?. [value &{'),
  ...ENCODED_PROBE.hints,
];
