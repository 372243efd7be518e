import { readFileSync, statSync } from 'node:fs';
import type { Mistakes } from '../../../engine/policy/mistakes.ts';
import { decodeFile } from '../../../text/decode-file.ts';
import { printable } from '../../../text/printable.ts';

const LARGEST_FILE = 1024 * 1024;
const MOST_ENTRIES = 10_000;
const LONGEST_ENTRY = 512;
const NOT_TEXT = /[^\P{Cc}\s]/u;
const WEB_PAGE = /^\s*<(?:!doctype html|html)/i;
const RULE_FILE = /^Sec(?:Rule|Action|Marker) /m;

/** The entries of a `.data` file, in lower case: one a line, without blank lines and `#` comments. */
export function readList(file: string, mistakes: Mistakes): string[] {
  const refuse = (problem: string): string[] => {
    mistakes.add(`${printable(file)} ${problem}`);
    return [];
  };

  let text: string;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return refuse(stats.isDirectory() ? 'is a folder. Name one list in it.' : 'is not a file.');
    if (stats.size > LARGEST_FILE) return refuse('is larger than the limit of 1 MiB.');
    text = decodeFile(readFileSync(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return refuse(code === 'ENOENT' ? 'does not exist.' : `cannot be read (${code}).`);
  }
  if (WEB_PAGE.test(text)) return refuse('is a web page. Download the raw file.');
  if (RULE_FILE.test(text)) return refuse('holds ModSecurity rules. Name one of the .data files beside it.');

  const entries = new Set<string>();
  // DOS editors end a file with Ctrl-Z.
  const lines = text.replaceAll('\x1a', '').split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const entry = line.trim();
    if (entry === '' || entry.startsWith('#')) continue;
    if (NOT_TEXT.test(entry)) return refuse(`has a control character on line ${index + 1}. A list is plain text.`);
    if (entry.length > LONGEST_ENTRY)
      return refuse(`has more than ${LONGEST_ENTRY} characters on line ${index + 1}. Write one entry a line.`);
    entries.add(entry.toLowerCase().normalize());
  }
  if (entries.size > MOST_ENTRIES) return refuse('has more than the limit of 10,000 entries.');
  return entries.size === 0 ? refuse('has no entries.') : [...entries];
}
