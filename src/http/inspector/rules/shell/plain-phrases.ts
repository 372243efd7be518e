import { isPlain } from '../prose.ts';
import { beginsCommand } from './invocation.ts';

const FIRST_WORD = / *([^ ;()]*)[^;()]*.?/y;
// A dot may bring a suffix or a command of SQLite's, a question mark is a wildcard, and a comma is skipped.
const ODD_WORD = /^,|[.?,]./;

/** Most text with a space in it is plain, and has no phrase that begins with a program. */
export function hasOnlyPlainPhrases(text: string): boolean {
  if (!isPlain(text)) return false;
  for (FIRST_WORD.lastIndex = 0; FIRST_WORD.lastIndex < text.length; ) {
    const word = (FIRST_WORD.exec(text)?.[1] ?? '').toLowerCase();
    if (ODD_WORD.test(word) || beginsCommand(word)) return false;
  }
  return true;
}
