// The `if` and `for` of cmd.exe. Both read much like English, so each needs a part that English does not have.

const OPERAND = String.raw`(?:"[^"]{0,80}"|[^\s="]{1,80})`;
const ACTION = String.raw` ?(?:\(|@?(?:echo|goto|cmd|call|set|del|copy|start|exit|type|dir|ping|net|pause|rem|if|for|powershell|whoami|\w{1,32}\.(?:exe|bat))\b)`;

const CONDITIONS = [
  String.raw`exist (?:\S{0,80}[.\\:%*]\S|${OPERAND}${ACTION})`,
  String.raw`defined \S{1,64}${ACTION}`,
  String.raw`(?:errorlevel|cmdextversion) \d`,
  String.raw`${OPERAND} (?:equ|neq|lss|leq|gtr|geq) \S`,
  `${OPERAND} ?={2,3} ?${OPERAND}${ACTION}`,
  String.raw`"?[%!][\w~]{1,64}[%!]?"? ?==`,
];

const IF = String.raw`(?:^|[;&|(@"']) ?if(?: ?/i)?(?: not)?(?: |(?=\())(?:${CONDITIONS.join('|')})`;
const FOR = String.raw`\bfor ?(?:/[dflr] [^%]{0,80})?%{1,2}\S{1,32} in ?\(.{0,200}?\) ?do\b`;
const BATCH = new RegExp(`${IF}|${FOR}`, 'i');

/** For text whose runs of white space are single spaces. */
export function findBatchStatement(text: string): string | undefined {
  return BATCH.exec(text)?.[0];
}
