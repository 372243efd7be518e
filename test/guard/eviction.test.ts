import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { clientKey, readAddress } from '../../src/core/address.ts';
import { makeSignal } from '../../src/core/signal.ts';
import { AddressStandings } from '../../src/engine/local/address-standings.ts';
import { openSite, SCANNER, times } from '../support/site.ts';
import { openWard, START } from '../support/ward.ts';

const ROOM = 16;
const client = (index) => readAddress(`2001:db8:${index.toString(16)}::`);

async function openTable() {
  const { ward } = await openWard();
  const track = runtimeOf(ward).engine.trackNamed('http');
  const raise = (standings, index, fields, now = START) =>
    standings.raise(client(index), [makeSignal({ type: 'test', points: 1, ...fields }, track, now)], now);
  return { track, raise };
}

it('the table of suspects stays within its bound and never drops an active ban', async () => {
  const { track, raise } = await openTable();
  const step = fc.record({ index: fc.nat(80), severity: fc.constantFrom('soft', 'soft', 'hard'), pause: fc.nat(5000) });
  fc.assert(
    fc.property(fc.array(step, { minLength: 100, maxLength: 300 }), (steps) => {
      const standings = new AddressStandings(track, ROOM);
      const bans = new Map();
      let now = START;
      for (const { index, severity, pause } of steps) {
        now += pause;
        for (const { kind, outcome, expiresAt } of raise(standings, index, { severity }, now).entries) {
          if (kind === 'verdict' && outcome === 'ban') bans.set(index, Math.max(bans.get(index) ?? 0, expiresAt));
        }
        const heldUntil = (banned) => standings.restraints.get(clientKey(client(banned)))?.bannedUntil;
        expect([...bans].filter(([banned, end]) => end > now && heldUntil(banned) !== end)).toEqual([]);
        expect(standings.size).toBeLessThanOrEqual(ROOM);
      }
    }),
    { numRuns: 25 },
  );
});

it('the most suspect address keeps its score through a flood', async () => {
  const { track, raise } = await openTable();
  const standings = new AddressStandings(track, ROOM);
  raise(standings, 0, { points: 15 });
  for (let index = 1; index < 500; index++) raise(standings, index, {});
  expect(raise(standings, 0, { points: 5 }).profile.state).toBe('watch');
});

it('verdicts that have run out are swept, and those in force stay', async () => {
  const { track, raise } = await openTable();
  const standings = new AddressStandings(track, ROOM);
  raise(standings, 0, { severity: 'fatal' });
  for (let index = 1; index < 1100; index++) raise(standings, index, { severity: 'hard' }, START + index * 1000);
  const isHeld = (index) => standings.restraints.get(clientKey(client(index))) !== undefined;
  expect([0, 1, 1000].map(isHeld)).toEqual([true, false, true]);
});

it('a flood of addresses frees no banned client', async () => {
  const { from, ward } = await openSite({ policy: { limits: { addresses: ROOM } } });
  const addresses = [SCANNER, ...times(100, (index) => `2001:db8:${index}::1`)];
  for (const address of addresses) {
    await from(address).send('/.env');
    await ward.flush();
  }
  for (const address of addresses) expect(await from(address).status()).toBe(403);
});
