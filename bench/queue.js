import { join } from 'node:path';
import { createWardline } from 'wardline';
import { interleave, ratios, scratchFolder, spread } from './support/measure.js';

export const title = 'A page of the review queue on SQLite, with 100,000 pending cases and with 1,000';

const PAGE = 20;
const READS = 100;
const BATCH = 500;
// Each of the rare kinds is as common in one queue as in the other, so a filter that scanned would show it.
const RARE = 50;

const FILTERS = {
  'no filter': {},
  unclaimed: { unclaimed: true },
  'common priority': { priority: 'normal' },
  'rare priority': { priority: 'low' },
  'common track': { track: 'default' },
  'rare track': { track: 'ai' },
  'rare origin': { origin: 'manual' },
  'track and origin': { track: 'default', origin: 'report' },
  'claimed by one': { claimedBy: 'ann', track: 'default' },
};

async function deskWith(size) {
  let now = Date.UTC(2026, 0, 1);
  const store = `sqlite:${join(scratchFolder(), 'wardline.db')}`;
  const policy = { tracks: { default: { actions: { review: ['open_case'] } } } };
  const ward = await createWardline({ store, policy, clock: () => now, background: false });
  const spam = { type: 'spam', points: 90, evidence: { post: 'Cheap watches, today only.' } };
  const common = size - 3 * RARE;
  for (let start = 0; start < common; start += BATCH) {
    now += 1000;
    const length = Math.min(BATCH, common - start);
    await Promise.all(Array.from({ length }, (_, n) => ward.report(`user:${start + n}`, spam)));
  }
  for (let n = 0; n < RARE; n++) {
    await ward.report(`agent:${n}`, spam, { track: 'ai' });
    await ward.reports.file(`seller:${n}`, { reporter: `buyer:${n}` });
    const { id } = await ward.cases.open(`team:${n}`, { actor: 'ann', reason: 'chargebacks' });
    await ward.cases.claim(id, { actor: 'ann' });
  }
  return ward;
}

/** The cursor of the last full page. */
async function deepest(ward, filter) {
  let total = 0;
  for (let after; after !== null; ) {
    const { cases, next } = await ward.cases.queue({ ...filter, after, limit: 10_000 });
    total += cases.length;
    after = next;
  }
  let after;
  for (let left = total - PAGE; left > 0; left -= 10_000)
    after = (await ward.cases.queue({ ...filter, after, limit: Math.min(left, 10_000) })).next;
  return after;
}

const microseconds = (ward, filter) => async () => {
  const start = performance.now();
  for (let read = 0; read < READS; read++) {
    const { cases } = await ward.cases.queue({ ...filter, limit: PAGE });
    if (cases.length !== PAGE) throw new Error(`A page of ${JSON.stringify(filter)} has ${cases.length} cases.`);
  }
  return ((performance.now() - start) * 1000) / READS;
};

export async function* run() {
  const [small, large] = [await deskWith(1000), await deskWith(100_000)];
  for (const [name, filter] of Object.entries(FILTERS)) {
    for (const depth of ['first', 'last']) {
      const pageOf = async (ward) =>
        microseconds(ward, { ...filter, after: depth === 'first' ? undefined : await deepest(ward, filter) });
      const { short, long } = await interleave({ short: await pageOf(small), long: await pageOf(large) }, 11);
      const label = `${name}, ${depth} page`.padEnd(29);
      yield `${label} ratio ${spread(ratios(long, short), 2)}; ${spread(long)} µs against ${spread(short)}`;
    }
  }
  await Promise.all([small.close(), large.close()]);
}
