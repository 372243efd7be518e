import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROOT } from '../support/processes.ts';

const built = (name) => readFileSync(`${ROOT}dist/${name}`, 'utf8');

it('the build holds kysely and zod/mini, which are slow to load, and their licences', () => {
  const scripts = readdirSync(`${ROOT}dist`).filter((name) => name.endsWith('.js'));
  expect(scripts).toContain('index.js');
  expect(scripts.filter((name) => /(?:from |import\()"(?:kysely|zod\/mini)"/.test(built(name)))).toEqual([]);
  expect(built('BUNDLED-LICENSES.txt')).toMatch(/^kysely\n.*Copyright.*\nzod\n.*Copyright/s);
});
