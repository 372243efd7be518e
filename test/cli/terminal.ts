import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { wardline } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

/** Clears the screen, retitles the window, overwrites the line and reverses what follows. */
export const CONTROL_CODES = '\x1b[2J\x1b]0;title\x07\r\x9b1m\u202e';

/** Whatever in the text a terminal would obey, line ends aside. */
export const controlCodesIn = (text) => text.replaceAll('\n', '').match(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu) ?? [];

/** A shell in an empty folder, where the default store and policy are. */
export function openTerminal(files = {}) {
  const folder = tempFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const run = (args, options) =>
    wardline(typeof args === 'string' ? args.split(' ') : args, { cwd: folder, ...options });
  return {
    folder,
    store: `sqlite:${join(folder, 'wardline.db')}`,
    files: () => readdirSync(folder).sort(),
    run,
    /** The output of a command that must succeed. */
    async text(args, options) {
      const { code, stdout, stderr } = await run(args, options);
      expect(code, stderr).toBe(0);
      return stdout;
    },
    async json(args, options) {
      const { code, stdout, stderr } = await run(
        typeof args === 'string' ? `${args} --json` : [...args, '--json'],
        options,
      );
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout);
    },
  };
}
