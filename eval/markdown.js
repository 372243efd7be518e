// Measures the cleaning of answers. Usage: node eval/markdown.js DATA_FOLDER, after a build.
// Everything goes through `wardline sanitize`, and what comes out is rendered by markdown-it and micromark.

import { activeIn, holdsRawHtml, RENDERERS } from '../test/markdown/rendered.js';
import { answersTo, readArguments, rowsOf } from './support/data.js';

const { folder } = readArguments('node eval/markdown.js FOLDER');
const rows = rowsOf(folder, 'markdown.jsonl');

function sanitized(...flags) {
  const results = answersTo(['sanitize', ...flags], rows);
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
