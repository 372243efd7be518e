import { quoted } from '../../../../text/printable.ts';
import { columnsByName, headerColumn } from '../layout.ts';
import { strftimeTemplate } from './strftime.ts';
import { badFormat, type Field, HOST_SHAPE, PATH_SHAPE, type Template } from './template.ts';

const CONFIG_LINE = /^(?:LogFormat|CustomLog\s+\S+)\s+"((?:[^"\\]|\\.)*)"(?:\s+\S+)?$/i;
const CONFIG_ESCAPE = /\\(["\\t])/g;
// A status condition and < or > may come between the % and the letter.
const DIRECTIVE = /%[!\d,<>]*(?:\{([^}]*)\})?[<>]?(\^[a-zA-Z]{2}|[a-zA-Z%])?/g;
const IGNORED_LETTERS = 'AbBCDefIklLnoOpPRSTuHxXc';
const COLUMNS = columnsByName({
  peer: ['a', 'h'],
  request: ['r'],
  method: ['m'],
  path: ['U'],
  query: ['q'],
  status: ['s'],
  'header:host': ['Host header', 'V', 'v'],
});
const TRAITS: Readonly<Record<string, Partial<Field>>> = {
  r: { spaces: 2 },
  U: { shapeWhenJoined: PATH_SHAPE },
  v: { shapeWhenJoined: HOST_SHAPE },
  V: { shapeWhenJoined: HOST_SHAPE },
};

/** Takes the format alone, or the whole `LogFormat` line as it stands in httpd.conf. */
export function apacheTemplate(format: string): Template {
  const text = (CONFIG_LINE.exec(format.trim())?.[1] ?? format.trim()).replace(
    CONFIG_ESCAPE,
    (_escape, character: string) => (character === 't' ? '\t' : character),
  );
  const template: (string | Field)[] = [];
  let position = 0;
  for (const { 0: source, 1: argument, 2: letter, index } of text.matchAll(DIRECTIVE)) {
    if (letter === undefined) {
      throw badFormat(`${quoted(text.slice(index, index + 20))} is not a whole directive.`, 'Write a literal % as %%.');
    }
    template.push(text.slice(position, index), ...piecesOf(source, letter, argument));
    position = index + source.length;
  }
  return [...template, text.slice(position)];
}

function piecesOf(source: string, letter: string, argument: string | undefined): Template {
  if (letter === '%') return ['%'];
  if (letter === 't') return timePieces(source, argument?.replace(/^(?:begin|end):?/, '') ?? '');
  if (letter === 'i' && argument) {
    return [{ source, column: headerColumn(argument), ...(argument.toLowerCase() === 'host' && TRAITS.v) }];
  }
  const column = COLUMNS.get(letter);
  // After an internal redirect %s is the first status, and %>s the one that the client got.
  if (column) return [{ source, column: source.includes('>') ? { ...column, rank: -1 } : column, ...TRAITS[letter] }];
  if (letter.startsWith('^') || IGNORED_LETTERS.includes(letter)) return [{ source }];
  throw badFormat(
    `${quoted(source)} is not an Apache log directive.`,
    'Copy the LogFormat line from the configuration.',
  );
}

function timePieces(source: string, pattern: string): Template {
  if (pattern === '') return ['[', { source, column: { role: 'time', rank: 1 } }, ']'];
  if (/^[mu]?sec$/.test(pattern)) return [{ source, column: { role: 'time', rank: 0 }, shape: /\d+/y }];
  if (/^[mu]sec_frac$/.test(pattern)) return [{ source, timePart: 'fraction', shape: /\d{3,6}/y }];
  return strftimeTemplate(pattern);
}
