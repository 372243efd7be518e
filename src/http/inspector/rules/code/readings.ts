import { words } from '../../../../text/words.ts';

/** Escapes of the punctuation that code cannot do without. */
export const ESCAPE_HINTS: readonly string[] = words(String.raw`
  %24 %28 %3c %5f %7b %25 %u00 \x \u00 \u{ &# &lt &lpar &dollar &lbrace &lcub
`);

const MAX_DECODINGS = 3;
const ESCAPE =
  /\\x([\da-f]{2})|\\u([\da-f]{4})|\\u\{([\da-f]{1,4})\}|&#x0*([\da-f]{1,4});?|&#0*(\d{1,4});?|\\([01][0-7]{2})|&([a-z]{2,6});/gi;
const ENTITIES = new Map(
  words(`lt< gt> amp& quot" apos' lpar( rpar) dollar$ lbrace{ rbrace} lcub{ rcub} lsqb[ rsqb] colon: period. num#`).map(
    (entry) => [entry.slice(0, -1), entry.slice(-1)],
  ),
);
const ODD_SPACE = /\s{2,}|[^\S ]/g;
const STRING_JOINT = /['"] ?[.+~] ?['"]/g;
const QUOTED_MEMBER = /(?<=[\w$)\]'"}])(?:\?\.)?\[ ?['"`]([a-z_$][\w$]*)['"`] ?\]/gi;

/**
 * The text as it stands and, if that differs, as an interpreter would take it: decoded, without comments, with strings
 * joined and `a['b']` as `a.b`. Both are needed, since a payload can sit in what only looks like a comment.
 */
export function readingsOf(text: string): string[] {
  const written = text.replace(ODD_SPACE, ' ');
  const understood = withoutLineComments(withoutBlockComments(decode(text)))
    .replace(ODD_SPACE, ' ')
    .replace(STRING_JOINT, '')
    .replace(QUOTED_MEMBER, '.$1');
  return understood === written ? [written] : [written, understood];
}

export function decode(text: string): string {
  let current = text;
  for (let round = 0; round < MAX_DECODINGS; round++) {
    // The old global reads `%uXXXX` and never throws.
    const decoded = unescape(current).replace(ESCAPE, characterOf);
    if (decoded === current) break;
    current = decoded;
  }
  return current;
}

function characterOf(written: string, ...groups: (string | undefined)[]): string {
  const [byte, unit, point, hexEntity, decimal, octal, entity] = groups;
  if (entity !== undefined) return ENTITIES.get(entity.toLowerCase()) ?? written;
  const digits = byte ?? unit ?? point ?? hexEntity ?? decimal ?? octal ?? '';
  return String.fromCharCode(Number.parseInt(digits, decimal ? 10 : octal ? 8 : 16));
}

function withoutBlockComments(text: string): string {
  let kept = '';
  let from = 0;
  for (let start = text.indexOf('/*'); start !== -1; start = text.indexOf('/*', from)) {
    const end = text.indexOf('*/', start + 2);
    if (end === -1) break;
    kept += `${text.slice(from, start)} `;
    from = end + 2;
  }
  return kept + text.slice(from);
}

/** Only a comment that a line break ends can separate two parts of a call. */
function withoutLineComments(text: string): string {
  if (!/[\r\n]/.test(text)) return text;
  const lines = text.split(/[\r\n]/);
  const last = lines.pop();
  return [...lines.map((line) => line.split(/(?<!:)\/\/|#/, 1)[0]), last].join(' ');
}
