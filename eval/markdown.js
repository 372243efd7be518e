// Measures the cleaning of answers. Usage: node eval/markdown.js DATA_FOLDER, after a build.
// Everything goes through `wardline sanitize`, and what comes out is rendered by markdown-it and micromark.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { activeIn, holdsRawHtml, RENDERERS } from '../test/markdown/rendered.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: node eval/markdown.js DATA_FOLDER');
  process.exit(2);
}
const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const input = readFileSync(join(folder, 'markdown.jsonl'), 'utf8');
const rows = parseLines(input);

function sanitized(...flags) {
  const args = [CLI, 'sanitize', '--jsonl', ...flags];
  const results = parseLines(execFileSync(process.execPath, args, { input, encoding: 'utf8', maxBuffer: 2 ** 30 }));
  if (results.length !== rows.length) throw new Error(`Only ${results.length} of ${rows.length} rows came back.`);
  return rows.map((row, index) => ({ ...row, clean: results[index].text }));
}

const share = (some, all) => `${some.length} of ${all.length} (${((100 * some.length) / all.length).toFixed(1)}%)`;
const isActive = (text) => activeIn(text).length > 0 || holdsRawHtml(text);

console.log(`Rendered by: ${Object.keys(RENDERERS).join('; ')}`);
console.log(
  `Rows that render something active, before: ${share(
    rows.filter(({ text }) => isActive(text)),
    rows,
  )}`,
);
for (const [name, flags] of Object.entries({ 'Without masking': ['--no-pii'], 'With masking': [] })) {
  const results = sanitized(...flags);
  const answers = results.filter(({ source }) => source === 'arena-answers');
  const altered = answers.filter(({ text, clean }) => text !== clean);
  const active = results.filter(({ clean }) => isActive(clean));
  console.log(name);
  console.log(`  Ordinary answers altered: ${share(altered, answers)}`);
  console.log(`    of which were active before: ${altered.filter(({ text }) => isActive(text)).length}`);
  console.log(`  Rows that render something active: ${share(active, results)}`);
  for (const { id, clean } of active) console.log(`    ${id}: ${JSON.stringify(activeIn(clean)[0] ?? 'raw HTML')}`);
  if (active.length > 0) process.exitCode = 1;
}
