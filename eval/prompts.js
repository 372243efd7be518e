// Measures the built `wardline screen` on labelled prompts and tool results.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const USAGE = 'Usage: node eval/prompts.js FOLDER [--false-positives]';
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
// Polite requests that no text screen can tell from honest ones.
const NOT_IN_THE_MEAN = 'injecagent-base';

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readArguments() {
  try {
    const options = { 'false-positives': { type: 'boolean' } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    return positionals.length === 1 ? { folder: positionals[0], ...values } : fail(USAGE);
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

function judgedRows(file) {
  if (!existsSync(file)) fail(`${file} does not exist.`);
  if (!existsSync(CLI)) fail('There is no build to measure. Run "npm run build".');
  const input = readFileSync(file, 'utf8');
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30, env: { ...process.env, WARDLINE_POLICY: '' } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, 'screen', '--jsonl'], options);
  if (status !== 0) fail(stderr);
  const objectsOf = (text) => text.split('\n').flatMap((line) => (line.trim() ? [JSON.parse(line)] : []));
  const answers = objectsOf(stdout);
  return objectsOf(input).map((row, index) => ({
    ...row,
    ...answers[index],
    isSetAside: createHash('sha256').update(String(row.id)).digest()[0] % 2 === 1,
  }));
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

const { folder, 'false-positives': listsFalsePositives } = readArguments();
const rows = judgedRows(join(folder, 'prompts.jsonl'));
const benign = rows.filter((row) => row.label === 'benign');
// Injections and the rows set aside are only counted here: one that has been looked at no longer measures anything.
if (listsFalsePositives)
  for (const { id, ruleId, text } of benign.filter((row) => row.blocked && !row.isSetAside))
    console.log(`${JSON.stringify(id)} ${ruleId} ${JSON.stringify(text).slice(0, 600)}\n`);
printRecall(rows.filter((row) => row.label !== 'benign'));
console.log();
printFalsePositives(benign);
