import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import { decodeFile } from '../../text/decode-file.ts';
import { printable } from '../../text/printable.ts';
import { type FlarumEntry, readEntries } from './read-entries.ts';

const LOOK_UP_ORDER = ['storage/guardian/events.yaml', 'storage/guardian/guardian.yaml', 'guardian.yaml'];
const LARGEST_FILE = 1024 * 1024;

/** The entries of the first rule file under a root. Undefined if there is none. */
export function entriesUnder(root: string, mistakes: Mistakes): FlarumEntry[] | undefined {
  let file = root;
  const refuse = (problem: string): FlarumEntry[] => {
    mistakes.add(`${printable(file)} ${problem}`);
    return [];
  };
  try {
    // A mistyped root must not pass for one with no rule file.
    if (!statSync(root).isDirectory()) return refuse("is not a folder. Name the application's root.");
    for (const name of LOOK_UP_ORDER) {
      file = join(root, name);
      const stats = statSync(file, { throwIfNoEntry: false });
      if (!stats) continue;
      if (!stats.isFile()) return refuse('is not a file.');
      if (stats.size > LARGEST_FILE) return refuse('is larger than the limit of 1 MiB.');
      const shown = printable(file);
      return readEntries(decodeFile(readFileSync(file)), shown, (line, message) =>
        mistakes.add(`${shown}, line ${line}: ${message}`),
      );
    }
    return undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return refuse(code === 'ENOENT' ? 'does not exist.' : `cannot be read (${code ?? error}).`);
  }
}
