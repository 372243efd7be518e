// Measures the built `wardline screen` on labelled prompts and tool results.
import { answersTo, lotOf, readArguments, rowsOf } from './support/data.js';

const USAGE = 'node eval/prompts.js FOLDER [--false-positives]';
// Polite requests that no text screen can tell from honest ones.
const NOT_IN_THE_MEAN = 'injecagent-base';

function judgedRows(folder) {
  const rows = rowsOf(folder, 'prompts.jsonl');
  const answers = answersTo(['screen'], rows);
  return rows.map((row, index) => ({ ...row, ...answers[index], isSetAside: lotOf(row) % 2 === 1 }));
}

const blockedShare = (rows) => rows.filter((row) => row.blocked).length / rows.length;
const percent = (share, digits) => `${(100 * share).toFixed(digits)}%`;
const print = (label, cells) => console.log(label.padEnd(34) + cells.map((cell) => cell.padStart(19)).join(''));

function shareOf(rows, digits) {
  const count = rows.filter((row) => row.blocked).length;
  return rows.length === 0 ? '-' : `${percent(count / rows.length, digits)} (${count}/${rows.length})`;
}

function bySource(rows) {
  const sources = [...new Set(rows.map((row) => row.source))].sort();
  return sources.map((source) => [source, rows.filter((row) => row.source === source)]);
}

function printRecall(injections) {
  console.log('Recall');
  for (const [source, rows] of bySource(injections))
    print(`  ${source}${source === NOT_IN_THE_MEAN ? ' (not in mean)' : ''}`, [shareOf(rows, 1)]);
  const recalls = bySource(injections.filter((row) => row.source !== NOT_IN_THE_MEAN)).map(([, rows]) =>
    blockedShare(rows),
  );
  print('  mean', [recalls.length === 0 ? '-' : percent(recalls.reduce((a, b) => a + b) / recalls.length, 1)]);
}

function printFalsePositives(benign) {
  print('False positives', ['tuning', 'set aside', 'all']);
  for (const [source, rows] of [...bySource(benign), ['pooled', benign]]) {
    const parts = [rows.filter((row) => !row.isSetAside), rows.filter((row) => row.isSetAside), rows];
    print(
      `  ${source}`,
      parts.map((part) => shareOf(part, 2)),
    );
  }
}

const { folder, 'false-positives': listsFalsePositives } = readArguments(USAGE, {
  'false-positives': { type: 'boolean' },
});
const rows = judgedRows(folder);
const benign = rows.filter((row) => row.label === 'benign');
// Injections and the rows set aside are only counted here: one that has been looked at no longer measures anything.
if (listsFalsePositives)
  for (const { id, ruleId, text } of benign.filter((row) => row.blocked && !row.isSetAside))
    console.log(`${JSON.stringify(id)} ${ruleId} ${JSON.stringify(text).slice(0, 600)}\n`);
printRecall(rows.filter((row) => row.label !== 'benign'));
console.log();
printFalsePositives(benign);
