import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, start } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

it('the built console carries the licences of what it bundles', () => {
  const licences = readFileSync(`${ROOT}dist/console/LICENSES.txt`, 'utf8');
  for (const name of ['react', 'react-dom', 'scheduler'])
    expect(licences).toMatch(new RegExp(`## ${name} .*\\s+MIT License`));
});

it("the console may import the API's types, and nothing else from the source", async () => {
  const folder = tempFolder();
  const files = {
    'src/core/signal.ts': 'export type Signal = 1;',
    'src/server/api/routes.ts': 'export const ROUTES = [];',
    'console/types.ts': "import type { ROUTES } from '../src/server/api/routes.ts';",
    'console/value.tsx': "import { ROUTES } from '../src/server/api/routes.ts';",
    'console/inner.ts': "import type { Signal } from '../src/core/signal.ts';",
  };
  for (const [name, source] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), source);
  }
  const { code, stderr } = await start(process.execPath, [`${ROOT}scripts/check-imports.js`, folder]).done;
  expect(code).toBe(1);
  expect(stderr.trim().split('\n').sort()).toEqual([
    'console/inner.ts -> src/core/signal.ts: console-speaks-only-to-the-api',
    'console/value.tsx -> src/server/api/routes.ts: console-takes-only-types-from-the-source',
  ]);
});
