import { unionOf } from '../patterns.ts';

const DIALOG = '(?:alert|confirm|prompt|print)';
const RUNNER = '(?:eval|setTimeout|setInterval|execScript|import|fetch|atob)';
const GLOBAL = '(?:window|self|top|parent|frames|globalThis|this|document)';
const GAP = String.raw`(?:\s|/\*[^*]{0,64}\*/){0,8}`;
// Not `confirm (by mail)` or `alert(s)`, which are English.
const CALL = String.raw`(?:(?:\?\.)?\((?!e?s\))|\x60|\s{1,8}\(\s{0,8}(?:[\d'"/)]|document)|/\*|\.(?:call|apply|bind)[(\x60])`;

/** What a probe runs to prove itself, and what a thief runs. */
export const PAYLOAD = unionOf([
  String.raw`(?<![\w$])(?:${DIALOG}|${RUNNER})${CALL}`,
  String.raw`[(=[,]${DIALOG}[)\];,]`,
  String.raw`\bdocument${GAP}\.${GAP}(?:cookie|domain|write|location)`,
  String.raw`\b${GLOBAL}${GAP}\[${GAP}['"\x60/(]`,
  String.raw`\blocation(?:\.href)?=[^=]`,
  String.raw`\bfromCharCode\(|\bFunction(?:\x60|\(['"\x60])`,
]);

/** What shows a tester that a script ran, or takes a session. A site's own snippet does neither. */
export const PROOF = unionOf([
  String.raw`(?<![\w$])(?:alert|confirm|prompt)(?:\x60|\(\s{0,8}(?:[\d/)]|['"]\w{0,8}['"]|document|window|origin|location|String\.))`,
  String.raw`\bdocument\.(?:domain|cookie)\b(?!\s?=|\.)`,
]);

/** Ways to name a function without writing its name, which only a filter gives anyone reason to use. */
export const OBFUSCATION = unionOf([
  String.raw`[[\]()!+]{0,4}(?:!!?\[\]\+\[\]|\[\]\[\[\]\]|\[\+!\+\[\]\]|!\+\[\]\+!|\[\]\[\(!\[\])`,
  String.raw`\$=~\[\]`,
  String.raw`\b${GLOBAL}${GAP}\)?${GAP}\[${GAP}(?:['"\x60](?:${DIALOG}|eval|document|cookie|domain|Function)['"\x60]|['"\x60]\w{0,8}['"\x60]${GAP}[+ ]${GAP}['"\x60]|/\w{1,16}/\.source|\(?\d{4,16}\)?\.{1,2}toString|atob\()`,
  String.raw`\b(?:eval|Function|setTimeout|setInterval)[(\x60]\s{0,8}(?:atob|unescape|decodeURI\w{0,9}|String\.fromCharCode|location\.(?:hash|search)|window\.name\))|\beval\(name\)`,
  String.raw`\bconstructor(?:\.constructor|['"]\]\[['"]constructor['"]\])\s{0,8}[(\x60]`,
  String.raw`\]\[['"]constructor['"]\]\s{0,8}[(\x60]`,
  String.raw`\(${DIALOG}\)[(\x60]|\]\.(?:map|find|forEach|some|every|filter)\(${DIALOG}\)`,
  String.raw`\b${DIALOG}(?:\x60[^\x60\s]{1,32}\x60|\?\.\(|\.(?:call|apply)[(\x60])`,
  // A tagged template calls a function without brackets.
  String.raw`\w\.(?:call|apply|bind)\x60(?:\x60|\$\{)|\bReflect\.\w{1,16}\.(?:call|apply)\x60`,
  String.raw`\bonerror=(?:${DIALOG}|eval)\W{1,8}throw\b`,
]);

/** A probe on its own, for a value that lands in a script as it is. */
export const BARE_PROBE = unionOf([
  String.raw`(?<![\w$-])(?:alert|confirm|prompt)\((?:[^a-z\s]|xss|document\b|origin|window\.|location|String\.)`,
  String.raw`\bdocument${GAP}\.${GAP}(?:cookie|domain|(?:write(?:ln)?|createElement|body\.append\w{0,5})\()`,
  String.raw`\.(?:inner|outer)HTML\s{0,8}=|\.insertAdjacentHTML\(|\b(?:window|document|top|self)\.location(?:\.href)?\s{0,8}=`,
  String.raw`(?<![\w$.-])(?:eval|setTimeout|setInterval|Function|atob)\(\s{0,8}['"\x60]`,
]);

/** An expression for AngularJS or Vue that reaches for the page's own objects. */
export const TEMPLATE_ESCAPE = unionOf([
  String.raw`\{\{[^{}]{0,200}?(?:constructor\s{0,8}[.([]|\.constructor\b[^.]|\$(?:eval|on|emit|event)[.(]|_openBlock|\b${DIALOG}\(\d)`,
]);

const STRING_EXIT =
  /^[\s)\]}]{0,16}(?:[;,+*/%^&|<>?:=\n-]{1,3}|in\s|instanceof\s)[\s({[!~]{0,16}(?:[\w$]{1,16}[.=]){0,3}$/;
const STRING_RETURN = /(?:\/\/|<!--|\/\*|['"`][\w\s]{0,16})$/;
const MAX_EXIT_LENGTH = 96;

/** Where the value closes the script string that it is in and goes straight on to a payload, or -1. */
export function stringExitOf(text: string): number {
  for (const quote of `'"\``) {
    const at = text.indexOf(quote);
    if (at === -1) continue;
    const after = text.slice(at + 1, at + MAX_EXIT_LENGTH);
    const payload = after.search(PAYLOAD);
    if (payload !== -1 && STRING_EXIT.test(after.slice(0, payload))) return at;
  }
  return -1;
}

/** Whether the value ends by taking care of the string's own closing quote. */
export function returnsToString(text: string): boolean {
  return STRING_RETURN.test(text.slice(-24));
}
