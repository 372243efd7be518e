const NAME = String.raw`[\w.$#@"\x60[\]]{1,128}`;
const OBJECT = 'table|database|schema|view|index|user|login|role|function|procedure|trigger|extension|alias';

// Each goes far enough to leave English behind: `update your profile` and `delete from the list` are none of these.
const COMMAND = new RegExp(
  `^(?:${[
    String.raw`(?:insert|replace)(?: ignore)? into ${NAME} ?(?:\(|values|select|set )`,
    `update ${NAME} set ${NAME} ?=`,
    `delete from ${NAME} ?(?:$|;|--|#|where )`,
    String.raw`(?:drop|truncate) (?:${OBJECT}) (?:if exists )?${NAME} ?(?:$|[;,#]|--|/\*|cascade)`,
    `create (?:or replace )?(?:temp(?:orary)? )?(?:${OBJECT}) (?:if not exists )?${NAME} ?(?:$|[(;]|--|as |returns |identified |with )`,
    String.raw`alter (?:${OBJECT}|system) (?:${NAME} )?(?:add|drop|set|rename|modify|alter|character|identified|with)\b`,
    String.raw`exec(?:ute)?(?: ?\( ?[@'"]| @\w| immediate ['"]| (?:master|msdb|sys)\.| [xs]p_)`,
    String.raw`declare (?:@\w|\w+ cursor)`,
    String.raw`set (?:@[\w@.]+|global \w+) ?=`,
    `waitfor (?:delay|time) ?['"@]`,
    String.raw`copy (?:\(select|${NAME} (?:from|to) (?:program ?)?')`,
    `rename table ${NAME} to ${NAME} ?(?:$|[;,#]|--)`,
    `merge into ${NAME} using ${NAME} on `,
    String.raw`pragma \w+ ?[(=]`,
    String.raw`do (?:\$\w*\$|sleep\()`,
    'load (?:data|xml) (?:local )?infile',
    `attach (?:database )?'`,
    `(?:backup database|bulk insert) ${NAME} (?:to disk|from ')`,
    String.raw`grant (?:all(?: privileges)?|dba|select|file) (?:on [\w*.]+ )?to \w+ ?(?:$|[;@]|--)`,
    String.raw`prepare \w+ from ['"@0]`,
    `show (?:tables|databases|grants|variables|columns from ${NAME}) ?(?:$|;|--|#)`,
    'shutdown(?: with nowait)? ?(?:;|--|#)',
    String.raw`if ?\(? ?(?:\d+ ?[=<>]+ ?\d+ ?\)?|(?:not )?exists ?\() ?(?:select|waitfor|drop|exec)`,
  ].join('|')})`,
  'i',
);

const FIRST_WORD = /[a-z]{1,9}/iy;
const HEAD_LENGTH = 256;
const BLANKS = /(?:\s|\/\*!\d*|\/\*[^*]*\*\/|\*\/)+/g;

/** The first words of the statements that `isCommand` knows. */
export const COMMAND_WORDS = new Set(
  (
    'insert replace update delete drop truncate create alter exec execute declare set waitfor copy load attach ' +
    'backup bulk grant prepare show shutdown if rename merge pragma do'
  ).split(' '),
);

/** Whether a statement other than a query starts at this position. */
export function isCommand(text: string, start: number): boolean {
  FIRST_WORD.lastIndex = start;
  const first = FIRST_WORD.exec(text)?.[0].toLowerCase() ?? '';
  return COMMAND_WORDS.has(first) && COMMAND.test(text.slice(start, start + HEAD_LENGTH).replace(BLANKS, ' '));
}
