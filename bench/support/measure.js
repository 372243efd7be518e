import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs the contestants in turn, starting each round with another, so that a busy moment falls on all alike. */
export async function interleave(contestants, rounds) {
  const names = Object.keys(contestants);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  // Round -1 warms up.
  for (let round = -1; round < rounds; round++) {
    for (const place of names.keys()) {
      const name = names[(place + round + 1) % names.length];
      const sample = await contestants[name]();
      if (round >= 0) samples[name].push(sample);
    }
  }
  return samples;
}

export const ratios = (samples, base) => samples.map((sample, round) => sample / base[round]);

export const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

/** The median, then the least and the most. */
export function spread(samples, digits = 0) {
  const sorted = samples.toSorted((a, b) => a - b);
  const median = (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
  return `${number(median, digits)} (${number(sorted[0], digits)} to ${number(sorted.at(-1), digits)})`;
}

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wardline-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
