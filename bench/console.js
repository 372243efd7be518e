import { join } from 'node:path';
import { createWardline } from 'wardline';
import { createAdmin } from 'wardline/server';
import {
  lengthenHistory,
  NOW,
  openDatabase,
  POLICY,
  SIGNALS_A_COPY,
  subjectOf,
  writeCopies,
  writeOriginal,
} from './support/large-store.js';
import { interleave, number, ratios, scratchFolder, spread } from './support/measure.js';

// SIGNALS=200000 makes a quick run.
const COPIES = Number(process.env.SIGNALS ?? 1_000_000) / SIGNALS_A_COPY;
const ROUNDS = 21;
const LARGE_SUBJECT = (COPIES * SIGNALS_A_COPY) / 10;
const TOKEN = 'a-token-for-this-benchmark-only';

export const title = `The console's queries on ${number(COPIES * SIGNALS_A_COPY)} signals, against a tenth of them`;

const busy = `/subjects/${subjectOf(1)}`;
const QUERIES = [
  '/overview?period=24h',
  '/overview?period=7d',
  '/overview?period=30d',
  '/feed',
  '/subjects',
  '/subjects?q=41',
  '/subjects?q=2001:DB8:6:1:0:0:0:9',
  '/subjects?q=nobody',
  `${busy}/timeline`,
  `${busy}/curve`,
  `${busy}/explain`,
  `${busy}/related`,
  '/verdicts',
  '/verdicts?track=default&source=manual&limit=20',
  '/cases/queue?limit=20',
  '/appeals?status=pending&limit=20',
  '/approvals?status=pending&limit=20',
  '/ai/audit?limit=50',
  '/ai/counts',
  '/lists',
  '/deliveries',
  '/overturns',
  '/stats',
];

async function open(file) {
  const ward = await createWardline({ store: `sqlite:${file}`, policy: POLICY, clock: () => NOW, background: false });
  const admin = createAdmin(ward, { adminToken: TOKEN });
  const headers = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
  async function ask(path, body) {
    const how = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await admin.fetch(new Request(`http://wardline.test/api/v1${path}`, { headers, ...how }));
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    const chunks = [];
    for await (const chunk of response.body) chunks.push(chunk);
    return chunks;
  }
  return { ward, ask };
}

const milliseconds = (work) => async () => {
  const start = performance.now();
  await work();
  return performance.now() - start;
};

/** The longest that a request to the guard would have waited for its turn. */
async function withLongestWait(work) {
  let longest = 0;
  let last = performance.now();
  const note = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(note, 1);
  const took = await milliseconds(work)();
  note();
  clearInterval(timer);
  return `${number(took / 1000, 1)} s, and the event loop waits ${number(longest)} ms at most`;
}

/** Holds the overview's totals to a count of the ledger's rows. */
async function checkTotals({ ask }, file) {
  const { from, doors } = JSON.parse(Buffer.concat(await ask('/overview?period=30d')));
  const total = (...names) => doors.reduce((sum, { totals }) => names.reduce((n, name) => n + totals[name], sum), 0);
  const database = openDatabase(file);
  const rows = database.prepare('select count(*) as count from wardline_ledger where kind = ? and at >= ?');
  const counted = ['signal', 'verdict'].map((kind) => rows.get(kind, from).count);
  database.close();
  const shown = [total('signals', 'monitoredSignals'), total('challenges', 'bans', 'monitoredVerdicts')];
  if (shown.join() !== counted.join()) throw new Error(`The overview has ${shown} where the ledger has ${counted}.`);
  return `its 30 days have ${number(shown[0])} signals and ${number(shown[1])} verdicts, exactly as the ledger does`;
}

export async function* run() {
  const folder = scratchFolder();
  const [original, smallFile, largeFile] = ['original', 'small', 'large'].map((name) => join(folder, `${name}.db`));
  await writeOriginal(original);
  writeCopies(original, smallFile, COPIES / 10);
  writeCopies(original, largeFile, COPIES);
  const [small, large] = [await open(smallFile), await open(largeFile)];
  await small.ask('/overview');
  yield `the first overview of a ledger that nobody has followed: ${await withLongestWait(() => large.ask('/overview'))}`;
  yield await checkTotals(large, largeFile);
  const { tracks, pendingCases } = await large.ward.stats();
  const sum = (name) => number(tracks.reduce((total, track) => total + track[name], 0));
  yield `${sum('subjects')} standings, ${sum('underVerdict')} verdicts in force, ${number(pendingCases)} pending cases`;

  for (const path of QUERIES) {
    const contestants = { small: milliseconds(() => small.ask(path)), large: milliseconds(() => large.ask(path)) };
    const samples = await interleave(contestants, ROUNDS);
    yield `${path.padEnd(48)} ratio ${spread(ratios(samples.large, samples.small), 2)}; ${spread(samples.large, 1)} ms`;
  }

  const draft = JSON.stringify({ tracks: { default: { thresholds: { watch: 15, restricted: 40 } } } });
  yield `a backtest: ${await withLongestWait(() => large.ask('/backtest', { text: draft }))}`;
  lengthenHistory(largeFile, subjectOf(1), LARGE_SUBJECT);
  for (const path of ['export', 'export?format=csv', 'curve', 'explain'])
    yield `${path} of ${number(LARGE_SUBJECT)} signals: ${await withLongestWait(() => large.ask(`${busy}/${path}`))}`;
  await Promise.all([small.ward.close(), large.ward.close()]);
}
