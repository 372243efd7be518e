// Measures the masking of personal data. Usage: node eval/pii.js DATA_FOLDER, after a build.
// Everything goes through `wardline redact --jsonl`.
import { answersTo, lotOf, readArguments, rowsOf } from './support/data.js';

const TYPES = ['EMAIL_ADDRESS', 'PHONE_NUMBER', 'CREDIT_CARD', 'IBAN_CODE', 'US_SSN', 'IP_ADDRESS'];

const { folder } = readArguments('node eval/pii.js FOLDER');

function redact(rows) {
  const results = answersTo(['redact'], rows);
  // A third of the rows is never looked at while the detectors are tuned.
  return rows.map((row, index) => ({ ...row, result: results[index], setAside: lotOf(row) % 3 === 0 }));
}

function share(items) {
  const count = items.filter(({ counts }) => counts).length;
  return items.length === 0 ? 'none' : `${count} of ${items.length} (${((100 * count) / items.length).toFixed(1)}%)`;
}

const printRow = (name, all, aside) => console.log(`${name.padEnd(26)}${all.padEnd(24)}${aside}`);
const report = (name, items) => printRow(name, share(items), share(items.filter(({ setAside }) => setAside)));

const spans = redact(rowsOf(folder, 'pii.jsonl')).flatMap(({ spans: labelled, result, setAside }) =>
  labelled
    .filter(({ type }) => TYPES.includes(type))
    .map(({ type, start, end }) => ({
      type,
      setAside,
      counts: result.spans.some((found) => found.start <= start && found.end >= end),
    })),
);
const answers = redact(rowsOf(folder, 'markdown.jsonl').filter(({ source }) => source === 'arena-answers'));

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
