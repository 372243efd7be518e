import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT, start } from '../support/processes.ts';

it('infers the names of states and tracks from the policy, in the published types', async () => {
  const fixture = fileURLToPath(new URL('fixtures/typed.ts', import.meta.url));
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node';
  const tsc = `${ROOT}node_modules/typescript/bin/tsc`;
  const { done } = start(process.execPath, [tsc, ...flags.split(' '), fixture], { cwd: ROOT });
  expect(await done).toMatchObject({ stdout: '', stderr: '', code: 0 });
});
