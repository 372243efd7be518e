import { describe, expect, it } from 'vitest';
import { openWard, START } from '../support/ward.ts';

const ADDRESS = 'ip:203.0.113.9';
const SOFT = { type: 'odd' };
const HARD = { type: 'attack', severity: 'hard' };
const OPS = { actor: 'ops' };

const seconds = ({ verdict }) => verdict && (verdict.expiresAt - verdict.at) / 1000;
const withRules = (rules, options) => openWard({ policy: { tracks: { default: { rules } } }, ...options });

async function repeat(times, report) {
  for (let count = 1; count < times; count++) await report();
  return report();
}

describe("an address's rules", () => {
  it('ban for five minutes at a hard signal, on the terminal rung, until the very end', async () => {
    const { ward, clock } = await openWard();
    const standing = await ward.report(ADDRESS, HARD);
    expect(standing).toMatchObject({ state: 'banned', verdict: { source: 'rule', rules: ['hard_finding'] } });
    clock.pass(299_999);
    expect((await ward.standing(ADDRESS)).banned).toBe(true);
    clock.pass(1);
    expect(await ward.standing(ADDRESS)).toMatchObject({ banned: false, state: 'watch', verdict: null });
  });

  it('challenge at five soft signals and add a ban at twenty', async () => {
    const { ward } = await openWard();
    const report = () => ward.report(ADDRESS, SOFT);
    expect((await repeat(4, report)).verdict).toBeNull();
    expect(await report()).toMatchObject({ challenged: true, banned: false });
    expect((await repeat(14, report)).banned).toBe(false);
    expect(seconds(await report())).toBe(600);
    const { history } = await ward.explain(ADDRESS, { limit: 100 });
    expect(history.filter(({ kind }) => kind === 'verdict').map(({ outcome }) => outcome)).toEqual([
      'ban',
      'challenge',
    ]);
  });

  it('count only signals strictly inside the window', async () => {
    const { ward, clock } = await openWard();
    await ward.report(ADDRESS, SOFT);
    clock.pass('10m');
    expect((await repeat(4, () => ward.report(ADDRESS, SOFT))).challenged).toBe(false);
  });

  it('never extend a ban, and write one for any number of parallel reports', async () => {
    const { ward, clock } = await openWard();
    await Promise.all(Array.from({ length: 20 }, () => ward.report(ADDRESS, HARD)));
    clock.pass('4m');
    expect((await ward.report(ADDRESS, HARD)).verdict.expiresAt).toBe(START + 300_000);
    const { history } = await ward.explain(ADDRESS, { limit: 100 });
    expect(history.filter(({ kind }) => kind === 'verdict')).toHaveLength(1);
  });

  it('do not ban again at the first soft signal after a ban', async () => {
    const { ward, clock } = await openWard();
    await ward.report(ADDRESS, HARD);
    clock.pass('6m');
    expect((await ward.report(ADDRESS, SOFT)).verdict).toBeNull();
  });

  it('give a private address no automatic verdict, though a person can', async () => {
    const { ward } = await openWard();
    expect(await ward.report('ip:10.0.0.7', [HARD, { ...HARD, severity: 'fatal' }])).toMatchObject({ banned: false });
    expect((await ward.ban('ip:10.0.0.7', OPS)).banned).toBe(true);
  });
});

describe('repeat bans', () => {
  async function lengths(ward, clock, times, pause = '1h') {
    const found = [];
    await repeat(times, async () => {
      const standing = await ward.report(ADDRESS, HARD);
      found.push(standing.verdict.expiresAt === null ? 'permanent' : seconds(standing));
      clock.pass(pause);
    });
    return found;
  }

  it('grow by half each time', async () => {
    const { ward, clock } = await openWard();
    expect(await lengths(ward, clock, 5)).toEqual([300, 450, 675, 1012, 1518]);
  });

  it('stop growing at the cap, and start afresh after the look-back', async () => {
    const { ward, clock } = await openWard({ policy: { tracks: { http: { escalation: { longest: '10m' } } } } });
    expect(await lengths(ward, clock, 4)).toEqual([300, 450, 600, 600]);
    clock.pass('30d');
    expect(await lengths(ward, clock, 1)).toEqual([300]);
  });

  it('do not count a ban that was released', async () => {
    const { ward } = await openWard();
    await ward.report(ADDRESS, HARD);
    await ward.release(ADDRESS, { ...OPS, bans: true });
    expect(seconds(await ward.report(ADDRESS, HARD))).toBe(300);
  });

  it('become permanent under the strict preset only', async () => {
    const { ward, clock } = await openWard({ policy: { preset: 'strict' } });
    expect(await lengths(ward, clock, 3, '7h')).toEqual([300, 450, 'permanent']);
  });
});

describe("the host's rules", () => {
  it('match type and severity exactly, and never count credit', async () => {
    const rule = { count: 2, within: '1h', type: 'odd', severity: 'soft', outcome: 'challenge', duration: '5m' };
    const { ward } = await withRules({ rule });
    const others = [{ type: 'other' }, { type: 'odd', severity: 'hard' }, { type: 'odd', points: -1 }];
    expect((await ward.report('user:1', [SOFT, ...others])).challenged).toBe(false);
    expect((await ward.report('user:1', SOFT)).challenged).toBe(true);
  });

  it('give one verdict, the sternest, with a reason for each that fired', async () => {
    const once = { count: 1, within: '1h' };
    const { ward } = await withRules({
      ask: { ...once, outcome: 'challenge', duration: '1d' },
      short: { ...once, outcome: 'ban', duration: '1m' },
      long: { score: 10, outcome: 'ban', duration: '1h' },
    });
    expect((await ward.report('user:1', { ...SOFT, reason: 'seen twice' })).verdict).toMatchObject({
      outcome: 'ban',
      expiresAt: START + 3_600_000,
      rules: ['long', 'short', 'ask'],
      reasons: [
        'long: a score of 10 or more (ban for 1h)',
        'short: 1 signal within 1h (ban for 1m)',
        'ask: 1 signal within 1h (challenge for 1d)',
        'odd: seen twice',
      ],
    });
  });

  it('do not punish the same score twice', async () => {
    const { ward, clock } = await withRules({ high: { score: 60, outcome: 'ban', duration: '1h' } });
    expect((await ward.report('user:1', { ...SOFT, points: 70 })).banned).toBe(true);
    clock.pass('2h');
    expect((await ward.report('user:1', { ...SOFT, points: 59 })).banned).toBe(false);
    expect((await ward.report('user:1', { ...SOFT, points: 1 })).banned).toBe(true);
  });

  it('may be a function, whose failure is a warning and no verdict', async () => {
    const tests = { night: ({ signal }) => signal.evidence.shift.hour < 5 };
    const night = { test: 'night', outcome: 'challenge', duration: '1h', description: 'active at night' };
    const { ward, warnings } = await withRules({ night }, { tests });
    expect(await ward.report('user:1', SOFT)).toMatchObject({ score: 10, verdict: null });
    expect(warnings).toMatchObject([{ code: 'rule_failed' }]);
    const { verdict } = await ward.report('user:1', { ...SOFT, evidence: { shift: { hour: 3 } } });
    expect(verdict.reasons[0]).toBe('night: active at night (challenge for 1h)');
  });

  it('can be skipped for a report, whose signals count the next time', async () => {
    const { ward } = await withRules({ twice: { count: 2, within: '1h', outcome: 'challenge', duration: '5m' } });
    expect((await ward.report('user:1', [SOFT, SOFT], { skipRules: true })).challenged).toBe(false);
    expect((await ward.report('user:1', SOFT)).challenged).toBe(true);
  });

  it('count signals from before they were added to the policy', async () => {
    const { ward } = await openWard();
    await ward.report('user:1', SOFT);
    const twice = { count: 2, within: '1h', outcome: 'challenge', duration: '5m' };
    await ward.setPolicy({ tracks: { default: { rules: { twice } } } });
    expect((await ward.report('user:1', SOFT)).challenged).toBe(true);
  });

  it('bring no worse than a signal allows when somebody else could have caused it', async () => {
    const { ward } = await withRules({
      ask: { score: 50, outcome: 'challenge', duration: '5m' },
      high: { score: 50, outcome: 'ban', duration: '1h' },
    });
    expect((await ward.report('user:1', { ...SOFT, points: 500, atMost: 'none' })).verdict).toBeNull();
    expect((await ward.report('user:1', { ...SOFT, points: 500, atMost: 'challenge' })).challenged).toBe(true);
    expect((await ward.report('user:1', SOFT)).banned).toBe(false);
  });
});

describe('a person', () => {
  it('bans for a time or for good, with their name on it', async () => {
    const { ward, clock } = await openWard();
    const timed = await ward.ban('user:1', { ...OPS, reason: 'fraud', duration: '2m' });
    expect(timed.verdict).toMatchObject({ source: 'manual', actor: 'ops', reasons: ['fraud'] });
    await ward.ban('user:2', OPS);
    clock.pass('2m');
    expect(await ward.standing('user:1')).toMatchObject({ state: 'trusted', banned: false });
    clock.pass('50y');
    expect((await ward.standing('user:2')).banned).toBe(true);
  });

  it('supersedes a shorter ban, as a fatal signal does, and shortens none', async () => {
    const { ward } = await openWard();
    await ward.report(ADDRESS, HARD);
    expect(seconds(await ward.ban(ADDRESS, { ...OPS, duration: '1h' }))).toBe(3600);
    expect(seconds(await ward.ban(ADDRESS, { ...OPS, duration: '1m' }))).toBe(3600);
    expect((await ward.report(ADDRESS, { ...HARD, severity: 'fatal' })).verdict.source).toBe('fatal');
  });

  it('releases challenges alone unless asked, and the old signals do not bring the challenge back', async () => {
    const { ward } = await openWard();
    await repeat(5, () => ward.report(ADDRESS, SOFT));
    expect(await ward.release(ADDRESS, OPS)).toMatchObject({ challenged: false, score: 50 });
    expect((await ward.report(ADDRESS, SOFT)).challenged).toBe(false);
    await ward.report(ADDRESS, HARD);
    expect((await ward.release(ADDRESS, OPS)).banned).toBe(true);
    expect((await ward.release(ADDRESS, { ...OPS, bans: true })).banned).toBe(false);
  });

  it('clears, which voids the signals and keeps them, also when the ledger is summed again', async () => {
    const { ward } = await openWard();
    await ward.report('user:1', { type: 'forged', severity: 'fatal' });
    const cleared = await ward.clear('user:1', { ...OPS, reason: 'our mistake' });
    expect(cleared).toMatchObject({ state: 'trusted', score: 0, banned: false, flaggedAt: null });
    expect(await ward.reassess('user:1')).toMatchObject({ score: 0, banned: false });
    expect((await ward.explain('user:1')).history).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ kind: 'clear', actor: 'ops', reason: 'our mistake' }),
        expect.objectContaining({ kind: 'signal', type: 'forged', voided: true }),
      ]),
    );
  });
});
