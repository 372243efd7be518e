// What the measures share: their arguments, the data's rows, and the built command's answers.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** The data's `folder`, and the values of any options. */
export function readArguments(usage, options = {}) {
  if (!existsSync(CLI)) fail('There is no build to measure. Run "npm run build".');
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    return positionals.length === 1 ? { folder: positionals[0], ...values } : fail(`Usage: ${usage}`);
  } catch (error) {
    return fail(`${error.message}\nUsage: ${usage}`);
  }
}

const objectsOf = (text) => text.split('\n').flatMap((line) => (line.trim() ? [JSON.parse(line.trim())] : []));

export function rowsOf(folder, name) {
  const file = join(folder, name);
  return existsSync(file) ? objectsOf(readFileSync(file, 'utf8')) : fail(`${file} does not exist.`);
}

/** What the built command prints for these rows, under the default policy. */
export function printedFor(args, rows) {
  const input = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30, env: { ...process.env, WARDLINE_POLICY: '' } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return status === 0 ? objectsOf(stdout) : fail(stderr);
}

/** One answer for each row, from a command's `--jsonl` form. */
export function answersTo(args, rows) {
  const answers = printedFor([...args, '--jsonl'], rows);
  return answers.length === rows.length ? answers : fail(`Only ${answers.length} of ${rows.length} rows came back.`);
}

/** A number from 0 to 255 that follows from a row's id, by which rows are set aside. */
export const lotOf = ({ id }) => createHash('sha256').update(String(id)).digest()[0];
