import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readAddress } from '../core/address.ts';
import { tagOf, WindowCounters } from './window-counters.ts';

// Pairs that share words without being one client, and pairs that differ and are one.
const CLIENTS = [
  ['0.0.0.1', '::ffff:0.0.0.1'],
  ['0:0:0:1::', '0:0:0:1::9'],
  ['2001:db8:0:1::1', '2001:db8:0:1:ffff::'],
  ['203.0.113.9', '::ffff:cb00:7109'],
].map((spellings) => spellings.map((text) => readAddress(text)));
const stranger = (index) => readAddress(`2001:db8:1:${index.toString(16)}::`);

const step = fc.record({
  client: fc.nat(CLIENTS.length - 1),
  spelling: fc.nat(1),
  tag: fc.constantFrom(0, tagOf('velocity')),
  window: fc.integer({ min: 1, max: 40 }),
  pause: fc.nat(4),
  reset: fc.nat(15).map((roll) => roll === 0),
});

it('counts as a map of windows does, while there is room', () => {
  fc.assert(
    fc.property(fc.constantFrom(8, 4096), fc.array(step, { maxLength: 200, size: 'max' }), (room, steps) => {
      const counters = new WindowCounters(room);
      const model = CLIENTS.map(() => new Map());
      let now = Date.UTC(2026, 0, 5);
      for (const { client, spelling, tag, window, pause, reset } of steps) {
        const address = CLIENTS[client][spelling];
        now += pause;
        if (reset) {
          counters.reset([address]);
          model[client].clear();
        }
        if (!(model[client].get(tag)?.end > now)) model[client].set(tag, { end: now + window, count: 0 });
        expect(counters.count(address, tag, window, now)).toBe(++model[client].get(tag).count);
      }
    }),
  );
});

it('loses no count as it grows', () => {
  const counters = new WindowCounters(2 ** 22);
  const { bytes } = counters;
  const addresses = Array.from({ length: 10_000 }, (_, index) => stranger(index));
  const round = () => new Set(addresses.map((address) => counters.count(address, 1, 1000, 0)));
  expect([round(), round()]).toEqual([new Set([1]), new Set([2])]);
  expect(counters.bytes).toBeGreaterThan(bytes);
});

it('when full, stays within its bytes and never counts too high', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(60), { minLength: 100, maxLength: 300 }), (visits) => {
      const counters = new WindowCounters(16);
      const { bytes } = counters;
      const truth = new Map();
      for (const index of visits) {
        truth.set(index, (truth.get(index) ?? 0) + 1);
        expect(counters.count(stranger(index), 1, 1000, 0)).toBeLessThanOrEqual(truth.get(index));
      }
      expect(counters.bytes).toBe(bytes);
    }),
    { numRuns: 30 },
  );
});

it('keeps a busy client through a flood of strangers', () => {
  const counters = new WindowCounters(64);
  const [[busy]] = CLIENTS;
  for (let count = 0; count < 5; count++) counters.count(busy, 1, 1000, 0);
  for (let index = 0; index < 5000; index++) counters.count(stranger(index), 1, 1000, 0);
  expect(counters.count(busy, 1, 1000, 0)).toBe(6);
});
