// Makes a checkout ready to run: installs the dependencies if any is missing, and builds if the source is newer.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function npm(...args) {
  const { status } = spawnSync('npm', args, { stdio: 'inherit', shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const isInstalled = (name) => existsSync(join('node_modules', name, 'package.json'));

// npm writes its own copy of the lock file last, so an install that was cut short has none.
if (
  !existsSync('node_modules/.package-lock.json') ||
  !Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)
) {
  console.error('Installing dependencies. Compiling SQLite can take two minutes.');
  npm('ci', '--include=dev', '--no-audit', '--no-fund');
}

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
const sources = ['src', 'console'].flatMap(filesIn).filter((file) => !file.endsWith('.test.ts'));
const inputs = ['package.json', 'tsdown.config.ts', 'scripts/build-console.js', ...sources];
if (Math.max(...inputs.map(changedAt)) > changedAt('dist/policy.schema.json')) npm('run', '--silent', 'build');
