// Builds dist. The bundler is called as a library, because its command warns about Node.js 20 on every run.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'tsdown';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

await build({ logLevel: 'error' });
const licences = ['kysely', 'zod', 'hono', '@hono/node-server', '@modelcontextprotocol/server'].map(
  (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
);
writeFileSync('dist/BUNDLED-LICENSES.txt', licences.join('\n\n'));
await import('./build-console.js');
// Written last and only on success: set-up.js takes this file as the mark of a finished build.
writeFileSync('dist/policy.schema.json', execFileSync(process.execPath, ['dist/cli.js', 'schema']));
