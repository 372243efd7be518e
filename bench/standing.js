import { join } from 'node:path';
import { createWardline } from 'wardline';
import { interleave, ratios, scratchFolder, spread } from './support/measure.js';

export const title = 'Reading a standing, with 100,000 signals behind it and with 10';

const DAYS_30 = 30 * 24 * 3600 * 1000;
const READS = 2000;
const MIXES = { 'half-life': ['half_life'], linear: ['linear'], mixed: ['half_life', 'linear', 'none', 'slow'] };

async function measure(store, decays) {
  let now = Date.UTC(2026, 0, 1);
  const ward = await createWardline({ store, clock: () => now, background: false });
  const signal = (n) => ({ type: 'spam', points: 0.01, decay: decays[n % decays.length] });
  // Spread over a whole linear period, so that every expiry bucket is in use.
  for (let step = 0; step < 1000; step++) {
    now += DAYS_30 / 1000;
    const hundred = Array.from({ length: 100 }, (_, n) => signal(n));
    await ward.report('user:long', hundred);
    if (step % 100 === 99) await ward.report('user:short', signal((step + 1) / 100));
  }
  const microseconds = (subject) => async () => {
    const start = performance.now();
    for (let read = 0; read < READS; read++) await ward.standing(subject);
    return ((performance.now() - start) * 1000) / READS;
  };
  const samples = await interleave({ short: microseconds('user:short'), long: microseconds('user:long') }, 15);
  await ward.close();
  return samples;
}

export async function* run() {
  for (const [mix, decays] of Object.entries(MIXES)) {
    for (const store of ['memory', `sqlite:${join(scratchFolder(), 'wardline.db')}`]) {
      const { short, long } = await measure(store, decays);
      const name = `${store.split(':')[0]}, ${mix}`.padEnd(18);
      yield `${name} ratio ${spread(ratios(long, short), 2)}; ${spread(long, 1)} µs against ${spread(short, 1)}`;
    }
  }
}
