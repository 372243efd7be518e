import { isRecord } from '../../../core/input.ts';
import { readEntry } from './list-entry.ts';
import type { Span } from './span-set.ts';

/** A line's entries, which are none for a comment, or what is wrong with it. */
export type LineReading = readonly Span[] | string;

export const NO_ENTRY = 'has no address or range';
const LONGEST_LINE = 16_384;
// An entry alone, or with a count or a comment. Nearly every line of a large list is one.
const USUAL_LINE = /^([\da-f.:/]+)(?:$|[\t ,]\d+$| [;#])/;
const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff\0\cZ]/g;
const COMMENT = /^["']?[;!#].*|(?:#|(?:^| )\/\/).*/s;
// As nginx, Apache, ipset and a YAML list write them.
const DIRECTIVE = /^(?:deny from|deny|require not ip|add [\w.-]+|[-*]) /i;
const PERMISSION = /^(?:allow|permit|require ip) /i;
const JSON_FIELDS = ['cidr', 'ip', 'ipAddress', 'ip_address', 'address', 'network', 'range'];

function tidy(line: string): string {
  const plain = /[^\t -~]/.test(line)
    ? line
        .normalize('NFKC')
        .replace(INVISIBLE, '')
        .replace(/[\u2010-\u2015\u2212]/g, '-')
        .replace(/[\u2018-\u201f]/g, '"')
    : line;
  return plain.replace(/(?:[^\S\t]|\ufffd)+/g, ' ').trim();
}

function readJsonLine(line: string): LineReading {
  let record: unknown;
  try {
    record = JSON.parse(line);
  } catch {
    return NO_ENTRY;
  }
  if (!isRecord(record)) return NO_ENTRY;
  if (record.type === 'metadata') return [];
  const written = JSON_FIELDS.map((field) => record[field]).find((value) => typeof value === 'string');
  const entry = written === undefined ? undefined : readEntry(written);
  return entry ? [entry] : NO_ENTRY;
}

/** Columns of first address, last address and prefix length, if they agree with one another. */
function readBlock([first, last, length]: readonly string[]): Span | undefined {
  const block = length === undefined ? undefined : readEntry(`${first}/${length}`);
  return block && block.last > block.first && block.last === readEntry(last ?? '')?.last ? block : undefined;
}

const unquoted = (word: string): string => word.replace(/^["'[]{1,3}(?!.*\]:\d)|["'\]]{1,3}$/g, '');

/** A column counts if it starts with an entry. An address in the middle of a remark does not. */
function readColumns(text: string): LineReading {
  const columns = text
    .replace(/ ?- ?/g, '-')
    .replace(/ ?\/ ?/g, '/')
    .split(/[,;|\t]/)
    .map((column) => column.split(' ').map(unquoted).filter(Boolean))
    .filter((words) => words.length > 0);
  const words = columns.flat();
  const block = readBlock(words) ?? (words[1]?.startsWith('255.') ? readEntry(`${words[0]}/${words[1]}`) : undefined);
  if (block) return [block];
  const all = words.map(readEntry);
  if (all.every((entry) => entry !== undefined)) return all;
  if (all[0] && all[1]) return 'has several addresses among other columns';
  const leading = columns.flatMap(([word = '']) => readEntry(word) ?? []);
  if (leading.length > 1) return 'has several addresses among other columns';
  return leading.length === 1 ? leading : NO_ENTRY;
}

export function readLine(written: string): LineReading {
  if (written.length > LONGEST_LINE) return `is longer than ${LONGEST_LINE} characters, so it needs line breaks`;
  const usual = readEntry(USUAL_LINE.exec(written)?.[1] ?? '');
  if (usual) return [usual];
  const line = tidy(written);
  if (line.startsWith('{')) return readJsonLine(line);
  const text = line.replace(COMMENT, '').replace(DIRECTIVE, '');
  if (PERMISSION.test(text)) return 'allows, which a list cannot';
  // What follows "ENTRY ;" or "ENTRY - " is a remark, whatever it holds.
  const entry = readEntry(text.split(/ ;| - (?![\da-f]*[.:][\da-f:])/i, 1)[0] ?? '');
  return entry ? [entry] : readColumns(text);
}
