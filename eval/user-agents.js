// Measures how user agents are read. Usage: node eval/user-agents.js DATA_FOLDER, after a build.
// Everything goes through `wardline replay`, one address for each user agent.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printedFor, readArguments, rowsOf } from './support/data.js';

const CATEGORIES = 'search ai_training ai_search seo previews monitors feeds archives other'.split(' ');
// A report lists 1,000 findings, and a row can have three.
const ROWS_A_RUN = 300;
const EVERY_OBJECTION = {
  http: {
    detectors: { headers: { mode: 'enforce' } },
    crawlers: { categories: Object.fromEntries(CATEGORIES.map((category) => [category, 'refuse'])) },
  },
};

const { folder } = readArguments('node eval/user-agents.js FOLDER');
const rows = rowsOf(folder, 'user-agents.jsonl');

const addressOf = (index) => `2001:db8:${(index + 1).toString(16)}::`;

function lineOf({ ua }, index) {
  const headers = { 'User-Agent': [ua], 'Accept-Language': ['en'] };
  const request = { remote_ip: addressOf(index), method: 'GET', host: 'site.example', uri: '/', headers };
  return { ts: 1_800_000_000 + index, logger: 'http.log.access', request, status: 200 };
}

/** For each row, what it was taken for: a crawler's category, `tool`, `scanner`, or nothing. */
function judge(batch, policy) {
  const args = ['replay', '-', '--json', '--format', 'caddy', '--policy', policy];
  const [{ parsed, findings }] = printedFor(args, batch.map(lineOf));
  if (parsed !== batch.length) throw new Error(`Only ${parsed} of ${batch.length} rows were read.`);
  return batch.map((_row, index) => {
    const found = findings.find(({ address }) => address === addressOf(index));
    if (found?.type === 'unwanted_crawler') return /\((\w+)\) is refused/.exec(found.reason)[1];
    return found && (found.type === 'headers' ? 'tool' : 'scanner');
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'wardline-eval-'));
const results = [];
try {
  const policy = join(scratch, 'policy.json');
  writeFileSync(policy, JSON.stringify(EVERY_OBJECTION));
  for (let at = 0; at < rows.length; at += ROWS_A_RUN) results.push(...judge(rows.slice(at, at + ROWS_A_RUN), policy));
} finally {
  rmSync(scratch, { recursive: true });
}

const judged = rows.map((row, index) => ({ ...row, takenFor: results[index] }));
const browsers = judged.filter(({ label }) => label === 'browser');
const mistaken = browsers.filter(({ takenFor }) => takenFor);
console.log(`Browsers taken for a bot: ${mistaken.length} of ${browsers.length}`);
for (const { ua, takenFor } of mistaken) console.log(`  ${takenFor}: ${JSON.stringify(ua)}`);

const bots = judged.filter(({ label }) => label !== 'browser');
const recognised = bots.filter(({ takenFor }) => takenFor).length;
console.log(`Bots recognised: ${recognised} of ${bots.length} (${((100 * recognised) / bots.length).toFixed(1)}%)`);
for (const kind of [...CATEGORIES, 'tool', 'scanner'])
  console.log(`  ${kind.padEnd(12)} ${bots.filter(({ takenFor }) => takenFor === kind).length}`);
