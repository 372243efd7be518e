// Measures the built `wardline inspect` on labelled requests.
import { answersTo, fail, lotOf, readArguments, rowsOf } from './support/data.js';

const USAGE = 'node eval/requests.js FOLDER [--misses FAMILY] [--false-positives]';
const FAMILIES_IN_THE_MEAN = ['930', '932', '933', '934', '941', '942', '944'];
const USUAL_HEADER = /^(?:host|accept.*|content-length|(?:proxy-)?connection|keep-alive|sec-.*)$/i;

function judgedRows(folder) {
  const rows = rowsOf(folder, 'requests.jsonl');
  const answers = answersTo(['inspect'], rows);
  return rows.map((row, index) => ({ ...row, ...answers[index], isSetAside: lotOf(row) % 10 < 3 }));
}

const isBenign = (row) => row.label === 'benign';
const isFlagged = (row) => row.severity !== 'none';
const percent = (share, digits) => `${(100 * share).toFixed(digits)}%`;
const distinct = (values) => [...new Set(values)].sort();

function shareOf(rows, counts, digits = 1) {
  const count = rows.filter(counts).length;
  return rows.length === 0 ? '-' : `${percent(count / rows.length, digits)} (${count}/${rows.length})`;
}

function meanRecall(rows) {
  const recalls = FAMILIES_IN_THE_MEAN.map((number) =>
    rows.filter((row) => !isBenign(row) && row.family.startsWith(number)),
  )
    .filter((family) => family.length > 0)
    .map((family) => family.filter(isFlagged).length / family.length);
  return recalls.length === 0 ? '-' : percent(recalls.reduce((sum, recall) => sum + recall) / recalls.length, 1);
}

function printMeasures(all) {
  const parts = [all.filter((row) => !row.isSetAside), all.filter((row) => row.isSetAside), all];
  const print = (label, cells) => console.log(label.padEnd(28) + cells.map((cell) => cell.padStart(19)).join(''));
  const line = (label, measure) => print(label, parts.map(measure));
  const ofFamily = (rows, family) => rows.filter((row) => row.family === family);
  const benign = all.filter(isBenign);

  print('Recall', ['tuning', 'set aside', 'all']);
  for (const family of distinct(all.filter((row) => !isBenign(row)).map((row) => row.family))) {
    const note = FAMILIES_IN_THE_MEAN.includes(family.slice(0, 3)) ? '' : ' (not in mean)';
    line(`  ${family}${note}`, (rows) => shareOf(ofFamily(rows, family), isFlagged));
  }
  line('  mean', meanRecall);
  console.log('\nFalse positives by source');
  for (const family of distinct(benign.map((row) => row.family)))
    line(`  ${family}`, (rows) => shareOf(ofFamily(rows, family), isFlagged, 2));
  line('  pooled', (rows) => shareOf(rows.filter(isBenign), isFlagged, 2));
  console.log('\nFalse positives by rule');
  for (const rule of distinct(benign.flatMap((row) => row.findings.map((finding) => finding.rule)))) {
    const isFound = (row) => row.findings.some((finding) => finding.rule === rule);
    line(`  ${rule}`, (rows) => shareOf(rows.filter(isBenign), isFound, 2));
  }
  console.log();
  line('Benign rows called hard', (rows) =>
    String(rows.filter((row) => isBenign(row) && row.severity === 'hard').length),
  );
}

function printRow({ id, method, url, headers = {}, body, findings }) {
  const shown = (value) => JSON.stringify(value).slice(0, 600);
  console.log(`\n${shown(id)} ${method} ${shown(url)}`);
  for (const { severity, rule, place, excerpt } of findings)
    console.log(`  ${severity} ${rule} in ${place}: ${excerpt}`);
  for (const [name, value] of Object.entries(headers)) {
    const isBrowser = name === 'user-agent' && /^Mozilla.*(?:Safari|Firefox)\/[\d.]+$/.test(value);
    if (!USUAL_HEADER.test(name) && !isBrowser) console.log(`  ${name}: ${shown(value)}`);
  }
  if (body) console.log(`  body: ${shown(body)}`);
}

const {
  folder,
  misses,
  'false-positives': listsFalsePositives,
} = readArguments(USAGE, { misses: { type: 'string' }, 'false-positives': { type: 'boolean' } });
const rows = judgedRows(folder);
if (misses !== undefined && !rows.some((row) => !isBenign(row) && row.family.includes(misses)))
  fail(`No family of attacks is called "${misses}".`);
// Rows that are set aside are only ever counted: one that has been looked at no longer measures anything.
for (const row of rows.filter(({ isSetAside }) => !isSetAside)) {
  const isMiss = misses !== undefined && !isBenign(row) && !isFlagged(row) && row.family.includes(misses);
  if (isMiss || (listsFalsePositives && isBenign(row) && isFlagged(row))) printRow(row);
}
if (misses !== undefined || listsFalsePositives) console.log();
printMeasures(rows);
