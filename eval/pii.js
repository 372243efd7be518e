// Measures the masking of personal data. Usage: node eval/pii.js DATA_FOLDER, after a build.
// Everything goes through `wardline redact --jsonl`.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const TYPES = ['EMAIL_ADDRESS', 'PHONE_NUMBER', 'CREDIT_CARD', 'IBAN_CODE', 'US_SSN', 'IP_ADDRESS'];

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: node eval/pii.js DATA_FOLDER');
  process.exit(2);
}

const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const rowsOf = (file) => parseLines(readFileSync(join(folder, file), 'utf8'));

/** A third of the rows, chosen by their id, is never looked at while the detectors are tuned. */
const isSetAside = (id) => createHash('sha256').update(String(id)).digest()[0] % 3 === 0;

function redact(rows) {
  const input = rows.map(({ id, text }) => `${JSON.stringify({ id, text })}\n`).join('');
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const results = parseLines(execFileSync(process.execPath, [CLI, 'redact', '--jsonl'], options));
  if (results.length !== rows.length) throw new Error(`Only ${results.length} of ${rows.length} rows came back.`);
  return rows.map((row, index) => ({ ...row, result: results[index], setAside: isSetAside(row.id) }));
}

function share(items) {
  const count = items.filter(({ counts }) => counts).length;
  return items.length === 0 ? 'none' : `${count} of ${items.length} (${((100 * count) / items.length).toFixed(1)}%)`;
}

const printRow = (name, all, aside) => console.log(`${name.padEnd(26)}${all.padEnd(24)}${aside}`);
const report = (name, items) => printRow(name, share(items), share(items.filter(({ setAside }) => setAside)));

const spans = redact(rowsOf('pii.jsonl')).flatMap(({ spans: labelled, result, setAside }) =>
  labelled
    .filter(({ type }) => TYPES.includes(type))
    .map(({ type, start, end }) => ({
      type,
      setAside,
      counts: result.spans.some((found) => found.start <= start && found.end >= end),
    })),
);
const answers = redact(rowsOf('markdown.jsonl').filter(({ source }) => source === 'arena-answers'));

printRow('', 'All rows', 'Set aside');
report('Spans masked whole', spans);
for (const type of TYPES)
  report(
    `  ${type}`,
    spans.filter((span) => span.type === type),
  );
report(
  'Ordinary answers altered',
  answers.map(({ text, result, setAside }) => ({ setAside, counts: result.text !== text })),
);
