// Bodies of the most that the inspector reads, written to cost it as much as they can.

const BYTES = 128 * 1024;

const repeated = (piece) => piece.repeat(Math.ceil(BYTES / piece.length)).slice(0, BYTES - 64);
const numbered = (pieceOf) => {
  let body = '';
  for (let index = 0; body.length < BYTES - 256; index++) body += pieceOf(index.toString(36));
  return body;
};

/** A long article about code: it wakes every rule, and none finds anything. */
export const HONEST = [
  'application/x-www-form-urlencoded',
  `post=${encodeURIComponent(
    repeated(
      '<p>It\'s 50% faster if you call <code>load("../data/a.json")</code> once &amp; keep it; see <a href="https://example.com/docs?a=1">the docs</a> (or run `npm test`), and use {{name}} in a template.</p>\n',
    ),
  ).slice(0, BYTES - 8)}`,
];

// An underscore stands for a space.
const PIECES = String.raw`
  ;a ;ls_ $( ´a {a,b} a' sudo_ |a_-b_ '+1 1, ') 1_or_ a_ "´'(1)+ <a_ <a_b=c> <a_on=(_ ../ /a /._ a/b_ //a_ a://0_
  §{ §{a} {{a}} %25 %2528\x28&#40; $a( ( a( /**/ '"´(<a_$(;|../%27§{{\x41&#1;:/
`
  .trim()
  .split(/\s+/)
  .map((piece) => piece.replaceAll('_', ' ').replaceAll('´', '`').replaceAll('§', '$'));

/** Each piece as one long value, as many short ones, and as many of the length that the slowest patterns read. */
export const HOSTILE = PIECES.flatMap((piece) => [
  ['text/plain', repeated(piece)],
  ['application/json', `[${numbered((id) => `${JSON.stringify(piece + id)},`)}0]`],
  [
    'application/json',
    `{${numbered((id) => `"${id}":${JSON.stringify(piece.repeat(240 / piece.length) + id)},`)}"":0}`,
  ],
  ['application/x-www-form-urlencoded', numbered((id) => `${piece.replaceAll('&', '')}${id}=(&`)],
]);
