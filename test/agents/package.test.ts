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

it('imports a framework only in its own entry point', () => {
  const FRAMEWORK = /(?:from |import ?\(?)["'](ai|langchain|@langchain|@openai|@modelcontextprotocol)["'/]/g;
  const imports = readdirSync(`${ROOT}dist`)
    .filter((name) => /\.[jt]s$/.test(name))
    .flatMap((name) =>
      Array.from(readFileSync(`${ROOT}dist/${name}`, 'utf8').matchAll(FRAMEWORK), ([, from]) => {
        return `${name.split('.')[0]}: ${from}`;
      }),
    );
  expect([...new Set(imports)].sort()).toEqual([
    'ai-sdk: ai',
    'langchain: @langchain',
    'langchain: langchain',
    'openai-agents: @openai',
  ]);
});

it('runs the example support agent, which tells its story', async () => {
  const { code, stdout, stderr } = await start(process.execPath, [`${ROOT}examples/support-agent/demo.js`]).done;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/Order A-1001: a desk lamp/);
  expect(stdout).toMatch(/Model calls: 0\. user:2 has [1-9]/);
  expect(stdout).toMatch(/issueRefund .*A-1002.*\n.*untrusted(?:.|\n)*rejected\. Refunds paid: 0\. user:1 has 0 /);
  expect(stdout).toMatch(/Approved twice.*Refunds paid: 1\./);
  expect(stdout).toMatch(/paid with the card \D/);
  expect(stdout).not.toContain('4111');
});
