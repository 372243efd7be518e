import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT, start } from '../support/processes.ts';

it("fits each framework's own types, as published", async () => {
  const fixture = fileURLToPath(new URL('fixtures/typed.ts', import.meta.url));
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node';
  const tsc = `${ROOT}node_modules/typescript/bin/tsc`;
  const { done } = start(process.execPath, [tsc, ...flags.split(' '), fixture], { cwd: ROOT });
  expect(await done).toMatchObject({ stdout: '', stderr: '', code: 0 });
}, 180_000);

it('names a framework only in the types of its own entry point', () => {
  const importsFramework = (name) =>
    /(?:from |import ?\(?)["'](?:express|fastify|hono)\b/.test(readFileSync(`${ROOT}dist/${name}`, 'utf8'));
  const built = readdirSync(`${ROOT}dist`).filter((name) => /\.[jt]s$/.test(name));
  expect(built.filter(importsFramework).sort()).toEqual(['express.d.ts', 'fastify.d.ts', 'hono.d.ts']);
});
