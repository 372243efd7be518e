import { appendFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, start } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

const check = (folder) => start(process.execPath, [`${ROOT}scripts/check-imports.js`, folder]).done;

function projectOf(files) {
  const folder = tempFolder();
  for (const [name, source] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, 'src', name)), { recursive: true });
    writeFileSync(join(folder, 'src', name), source);
  }
  return folder;
}

it('imports that point down pass', async () => {
  const files = { 'core/signal.ts': 'export {};', 'engine/engine.ts': "import '../core/signal.ts';" };
  expect(await check(projectOf(files))).toMatchObject({ code: 0, stderr: '' });
});

it('a wrong import in a copy of the source is the only one that is named', async () => {
  const folder = tempFolder();
  for (const name of ['src', 'package.json']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  appendFileSync(join(folder, 'src/engine/engine.ts'), "import '../replay/replay-clock.ts';\n");
  expect(await check(folder)).toMatchObject({
    code: 1,
    stderr: 'src/engine/engine.ts -> src/replay/replay-clock.ts: engine-imports-only-lower-layers\n',
  });
});

it('every kind of wrong import is named', async () => {
  const { code, stderr } = await check(
    projectOf({
      'cli/main.ts': 'export type Flags = object;',
      'http/guard.ts': "import '../ai/screen.ts';",
      'ai/screen.ts': "export const load = () => import('../cli/main.ts');",
      'store/sql.ts': "export type { Flags } from '../cli/main.ts';",
      'core/signal.ts': "import 'node:fs';",
      'engine/a.ts': "import './b.ts';",
      'engine/b.ts': "import './a.ts';",
      'utils/misc.ts': "import '../core/signal.ts';",
    }),
  );
  expect(code).toBe(1);
  expect(stderr.match(/\S+$/gm).sort()).toEqual([
    'ai-imports-only-lower-layers',
    'core-and-text-are-pure',
    'every-folder-is-a-layer',
    'http-imports-only-lower-layers',
    'no-cycles',
    'store-imports-only-lower-layers',
  ]);
});

it('reading no import at all is a failure', async () => {
  const { code, stderr } = await check(projectOf({ 'core/signal.ts': 'export {};' }));
  expect([code, stderr]).toEqual([1, expect.stringContaining('nothing was checked')]);
});
