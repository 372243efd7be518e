import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isoTime } from '../core/duration.ts';
import { VerdictLog } from './verdict-log.ts';

const verdictOf = (at, length, reasons = []) => ({
  outcome: 'ban',
  at,
  expiresAt: length === null ? null : at + length,
  reasons,
});

const step = fc.record({
  client: fc.nat(3),
  wait: fc.nat(10),
  verdict: fc.option(
    fc.record({ length: fc.option(fc.integer({ min: 1, max: 60 })), reason: fc.string({ unit: 'binary' }) }),
    { freq: 2 },
  ),
});

it('credits each stopped request to the newest verdict in force on its client', () => {
  fc.assert(
    fc.property(fc.array(step, { size: 'medium' }), (steps) => {
      const log = new VerdictLog();
      const expected = [];
      let now = 0;
      for (const { client, wait, verdict } of steps) {
        now += wait;
        const address = `203.0.113.${client}`;
        if (verdict) {
          const { length, reason } = verdict;
          log.add(client, address, verdictOf(now, length, [reason]));
          const until = length === null ? null : isoTime(now + length);
          expected.push({ address, outcome: 'ban', at: isoTime(now), until, reasons: [reason], spared: 0 });
        } else {
          log.spare(client, now);
          const held = expected.findLast((one) => one.address === address && (!one.until || one.until > isoTime(now)));
          if (held) held.spared++;
        }
      }
      expect([...log]).toEqual(expected);
    }),
  );
});

it('keeps order, text and credit through compression and sweeps, and can be read twice', () => {
  const log = new VerdictLog();
  for (let index = 0; index < 5000; index++)
    log.add(index, `client ${index}`, verdictOf(index, index % 100 === 0 ? null : 5, [`é\u{1f600} ${index}`]));
  for (let index = 0; index < 5000; index++) log.spare(index, 10_000);
  const read = () => [...log].map(({ address, reasons, spared }) => [address, ...reasons, spared]);
  expect(read()).toEqual(
    Array.from({ length: 5000 }, (_, index) => [`client ${index}`, `é\u{1f600} ${index}`, index % 100 === 0 ? 1 : 0]),
  );
  expect(read()).toHaveLength(5000);
});

it("lists a late line's verdict at the log's time, and holds it on the replay's", () => {
  const log = new VerdictLog();
  log.add(1, '203.0.113.1', verdictOf(9000, 1000), 7000);
  log.spare(1, 9999);
  log.spare(1, 10_000);
  expect([...log]).toMatchObject([{ at: isoTime(2000), until: isoTime(3000), spared: 1 }]);
});
