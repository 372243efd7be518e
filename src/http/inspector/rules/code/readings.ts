import { rememberLast } from '../../../../text/remember-last.ts';
import { words } from '../../../../text/words.ts';
import { decodeFully } from '../decode.ts';

/** Escapes of the punctuation that code cannot do without. */
export const ESCAPE_HINTS: readonly string[] = words(String.raw`
  %24 %28 %3c %5f %7b %25 %u00 \x \u00 \u{ &# &lt &lpar &dollar &lbrace &lcub
`);

const ODD_SPACE = /\s{2,}|[^\S ]/g;
const STRING_JOINT = /['"] ?[.+~] ?['"]/g;
const QUOTED_MEMBER = /(?<=[\w$)\]'"}])(?:\?\.)?\[ ?['"`]([a-z_$][\w$]*)['"`] ?\]/gi;

/**
 * The text as it stands and, if that differs, as an interpreter would take it: decoded, without comments, with strings
 * joined and `a['b']` as `a.b`. Both are needed, since a payload can sit in what only looks like a comment.
 */
export const readingsOf = rememberLast((text: string): readonly string[] => {
  const written = text.replace(ODD_SPACE, ' ');
  const understood = withoutLineComments(withoutBlockComments(decodeFully(text)))
    .replace(ODD_SPACE, ' ')
    .replace(STRING_JOINT, '')
    .replace(QUOTED_MEMBER, '.$1');
  return understood === written ? [written] : [written, understood];
});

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
