import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { createWardline } from 'wardline';
import { openDatabase } from './support/large-store.js';
import { interleave, number, ratios, scratchFolder, spread } from './support/measure.js';
import { addressOf, honestUrl, probeUrl, randomFrom } from './support/traffic.js';

export const title = 'A backtest over a million signals and 100,000 subjects on SQLite, against a raw scan of the rows';

const SIGNALS = 1_000_000;
const SUBJECTS = 100_000;
const AT_ONCE = 2000;
const SPAN = 90 * 24 * 3600 * 1000;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const PEAK_MEMORY = new URL('support/peak-memory.js', import.meta.url).href;

const spamRule = (count) => ({ spam_run: { count, within: '1d', type: 'spam', outcome: 'ban', duration: '1d' } });
const IN_FORCE = { tracks: { default: { rules: spamRule(4) } } };
const CANDIDATE = {
  decays: { half_life: { kind: 'half_life', period: '21d' } },
  tracks: {
    default: { thresholds: { watch: 15, restricted: 40 }, rules: spamRule(3) },
    http: { thresholds: { watch: 30 }, rules: { several_soft: { count: 3 } } },
  },
};

function accountSignal(random) {
  const evidence = { post: random(1e7), forum: random(40) };
  const kind = random(100);
  if (kind < 40) return { type: 'spam', points: 8, reason: 'a link to a listed domain', evidence };
  if (kind < 65) return { type: 'flagged', points: 5, decay: 'linear', evidence };
  if (kind < 80) return { type: 'post_deleted', points: 3, decay: 'none', id: `post-${random(1e9)}`, evidence };
  if (kind < 95) return { type: 'helpful', points: -4, evidence };
  return { type: 'abuse', severity: 'hard', points: 30, reason: 'upheld by a moderator', evidence };
}

function addressSignal(random) {
  const kind = random(100);
  const evidence = { method: 'GET', url: kind < 25 ? probeUrl(random) : honestUrl(random) };
  if (kind < 25) return { type: 'probe', points: 25, reason: 'asked for other software', evidence };
  if (kind < 95) return { type: 'not_found', points: 10, reason: '61 missing paths within 1m', evidence };
  return { type: 'sql_injection', severity: 'hard', points: 50, reason: 'a union in the query', evidence };
}

/** Everybody is seen once, a few are seen very often, and signals come in short runs. A fifth are addresses. */
async function writeLedger(ward, clock) {
  const random = randomFrom(1);
  let waiting = [];
  for (let written = 0, seen = 0; written < SIGNALS; ) {
    const isNew = seen < SUBJECTS && seen <= (written / SIGNALS) * SUBJECTS * 1.05;
    const who = isNew ? seen++ : Math.floor(seen * (random(1e6) / 1e6) ** 2);
    const isAddress = who % 5 === 0;
    // Multiplied, so that the order of the subjects' names says nothing about the order of their rows.
    const subject = isAddress ? `ip:${addressOf(who * 151)}` : `user:${(who * 7919) % 1_000_003}`;
    for (let left = 1 + random(3); left > 0 && written < SIGNALS; left--, written++) {
      clock.now += SPAN / SIGNALS;
      waiting.push(ward.report(subject, (isAddress ? addressSignal : accountSignal)(random)));
    }
    if (random(1000) === 0) waiting.push(ward.ban(subject, { actor: 'mod', duration: '7d' }));
    if (random(1000) === 0) waiting.push(ward.clear(subject, { actor: 'mod' }));
    if (waiting.length < AT_ONCE) continue;
    await Promise.all(waiting);
    waiting = [];
  }
  await Promise.all(waiting);
}

function scan(database) {
  const page = database.prepare('select * from wardline_ledger where seq > ? order by seq limit 1000');
  let count = 0;
  for (let rows = page.all(0); rows.length > 0; rows = page.all(rows.at(-1).seq)) count += rows.length;
  return count;
}

const seconds = (work) => async () => {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
};

async function peakMemory(store, folder) {
  const policy = join(folder, 'candidate.json');
  writeFileSync(policy, JSON.stringify(CANDIDATE));
  const args = ['--import', PEAK_MEMORY, CLI, 'backtest', '--store', store, '--policy', policy, '--json'];
  const command = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit', 'pipe'] });
  const [output, peak] = await Promise.all([text(command.stdout), text(command.stdio[3])]);
  if (JSON.parse(output).totals.signals !== SIGNALS) throw new Error('The command did not judge every signal.');
  return peak;
}

export async function* run() {
  const folder = scratchFolder();
  const file = join(folder, 'wardline.db');
  const store = `sqlite:${file}`;
  const clock = { now: Date.now() - SPAN };
  const options = { store, policy: IN_FORCE, clock: () => Math.floor(clock.now), background: false };
  const writer = await createWardline(options);
  await writeLedger(writer, clock);
  await writer.close();

  const ward = await createWardline(options);
  const database = openDatabase(file);
  const backtest = () => ward.backtest({ policy: CANDIDATE });
  const { totals } = await backtest();
  yield `${number(scan(database))} rows, ${number(totals.signals)} signals, ${number(totals.subjects)} subjects; ${number(totals.different)} differ`;
  const samples = await interleave({ raw: seconds(() => scan(database)), judged: seconds(backtest) }, 3);
  yield `ratio ${spread(ratios(samples.judged, samples.raw), 2)}; ${spread(samples.judged, 1)} s against ${spread(samples.raw, 1)}`;

  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await backtest();
  delay.disable();
  yield `the event loop waits ${number(delay.percentile(99) / 1e6, 1)} ms at the 99th percentile, ${number(delay.max / 1e6, 1)} at most`;
  database.close();
  await ward.close();
  yield `peak memory of wardline backtest: ${number((await peakMemory(store, folder)) / 1e6)} MB`;
}
