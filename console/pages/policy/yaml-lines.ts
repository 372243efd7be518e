// Enough of YAML's shape to colour a line and to say where the caret is. The server's parser judges the text.

const KEY = /^( *(?:- +)*)([\w$./*-]+|"[^"]*"|'[^']*')(?=:(?:\s|$))/;
const TOKEN =
  /("(?:[^"\\]|\\.)*"?|(?<!\w)'[^']*'?)|((?<!\S)#.*)|((?<![^\s[,])(?:-?\d[\d.]*[a-z]{0,2}|true|false|null)(?![^\s,\]}]))/g;
const LONGEST_COLOURED = 2000;

export type Token = readonly [kind: 'plain' | 'key' | 'string' | 'comment' | 'literal', text: string];

/** Together they are the line, to the character. */
export function tokensOf(line: string): Token[] {
  if (line.length > LONGEST_COLOURED) return [['plain', line]];
  const [head = '', indent = '', key = ''] = KEY.exec(line) ?? [];
  const tokens: Token[] = [
    ['plain', indent],
    ['key', key],
  ];
  const rest = line.slice(head.length);
  let at = 0;
  for (const { 0: text, 1: quoted, 2: comment, index } of rest.matchAll(TOKEN)) {
    tokens.push(['plain', rest.slice(at, index)], [quoted ? 'string' : comment ? 'comment' : 'literal', text]);
    at = index + text.length;
  }
  tokens.push(['plain', rest.slice(at)]);
  return tokens.filter(([, text]) => text !== '');
}

/** The keys that lead to the caret's line, by indentation. */
export function pathAt(text: string, caret: number): string[] {
  const end = text.indexOf('\n', caret);
  const lines = text.slice(0, end < 0 ? undefined : end).split('\n');
  const own = lines.at(-1) ?? '';
  const path: string[] = [];
  let depth = KEY.test(own) ? Number.POSITIVE_INFINITY : own.search(/[^ ]|$/);
  for (const line of lines.reverse()) {
    const [, indent = '', key] = KEY.exec(line) ?? [];
    if (key === undefined || indent.length >= depth) continue;
    depth = indent.length;
    path.unshift(key.replace(/^["']|["']$/g, ''));
  }
  return path;
}

/** What a new line after the caret begins with. */
export function indentAfter(text: string, caret: number): string {
  const before = text.slice(0, caret);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  return ' '.repeat(line.search(/[^ ]|$/) + (KEY.test(line) && line.trimEnd().endsWith(':') ? 2 : 0));
}
