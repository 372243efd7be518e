import { describe, expect, it } from 'vitest';
import { openWard, START } from '../support/ward.ts';

const spam = (points, more) => ({ type: 'spam', points, ...more });

describe('the default ladder', () => {
  it.each([
    [19, 'trusted'],
    [20, 'watch'],
    [50, 'restricted'],
    [80, 'review'],
    [5000, 'review'],
  ])('puts a score of %d at %s, soft or hard', async (points, state) => {
    const { ward } = await openWard();
    expect(await ward.report('user:1', spam(points))).toMatchObject({ state, banned: false });
    expect(await ward.report('user:2', spam(points, { severity: 'hard' }))).toMatchObject({ state, banned: false });
  });

  it('bans at a fatal signal whatever the score, and keeps the ban as the points fade', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'paid', points: -500 });
    await ward.report('user:1', spam(1, { severity: 'fatal', decay: 'linear' }));
    clock.pass('5y');
    expect(await ward.standing('user:1')).toMatchObject({ state: 'banned', banned: true, score: 0 });
  });

  it('lets everyone else recover by themselves, remembering when they were first flagged', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', spam(100));
    const states = [];
    for (let fortnight = 0; fortnight < 3; fortnight++) {
      clock.pass('14d');
      states.push((await ward.standing('user:1')).state);
    }
    expect(states).toEqual(['restricted', 'watch', 'trusted']);
    expect(await ward.report('user:1', spam(30))).toMatchObject({ flaggedAt: START, evaluatedAt: clock() });
  });
});

describe('hysteresis', () => {
  it('holds a state until the score is a tenth below its threshold, and asks the full threshold to return', async () => {
    const { ward } = await openWard();
    const states = [];
    for (const points of [50, -5, -1, 5, 1]) states.push((await ward.report('user:1', spam(points))).state);
    expect(states).toEqual(['restricted', 'restricted', 'watch', 'watch', 'restricted']);
  });

  it('does not depend on whether anybody looked in between', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', spam(50));
    clock.pass('14d');
    expect(await ward.report('user:1', spam(22))).toMatchObject({ score: 47, state: 'watch' });
  });
});

describe('the ceiling', () => {
  it('can be lowered', async () => {
    const { ward } = await openWard({ policy: { tracks: { default: { ceiling: 'watch' } } } });
    expect((await ward.report('user:1', spam(500))).state).toBe('watch');
  });

  it('can be removed, so that points ban, and those points do not ban again after a release', async () => {
    const { ward } = await openWard({ policy: { tracks: { default: { ceiling: null } } } });
    expect((await ward.report('user:1', spam(119))).banned).toBe(false);
    expect((await ward.report('user:1', spam(1))).verdict).toMatchObject({ source: 'points', expiresAt: null });
    await ward.release('user:1', { actor: 'ops', bans: true });
    expect(await ward.report('user:1', spam(1))).toMatchObject({ banned: false, state: 'review' });
  });
});

describe("the host's own ladder", () => {
  const policy = {
    tracks: { default: { ladder: ['good', 'shady', 'muted', 'gone'], thresholds: { muted: 30, shady: 10 } } },
  };

  it('names the states, whatever the order of its thresholds', async () => {
    const { ward } = await openWard({ policy });
    expect((await ward.standing('user:1')).state).toBe('good');
    expect((await ward.report('user:1', spam(10))).state).toBe('shady');
    expect((await ward.report('user:1', spam(900))).state).toBe('muted');
    expect((await ward.ban('user:1', { actor: 'ops' })).state).toBe('gone');
  });

  it('is what upkeep uses', async () => {
    const { ward, clock } = await openWard({ policy });
    const changes = [];
    ward.on('state', ({ to }) => changes.push(to));
    await ward.report('user:1', spam(10));
    clock.pass('30d');
    expect((await ward.upkeep()).recovered).toBe(1);
    expect(changes).toEqual(['shady', 'good']);
  });
});

describe('tracks', () => {
  const policy = { tracks: { default: { thresholds: { watch: 5 } }, market: { ceiling: 'watch' } } };

  it('keep their own scores, bans and cases', async () => {
    const { ward } = await openWard();
    await ward.report('user:1', spam(90), { track: 'ai' });
    await ward.ban('user:1', { actor: 'ops' });
    expect(await ward.standing('user:1', { track: 'ai' })).toMatchObject({ score: 90, banned: false });
    expect(await ward.standing('user:1')).toMatchObject({ score: 0, banned: true });
    expect([await ward.needsReview('user:1', { track: 'ai' }), await ward.needsReview('user:1')]).toEqual([
      true,
      false,
    ]);
  });

  it('take from the default track what they omit', async () => {
    const { ward } = await openWard({ policy });
    expect((await ward.report('user:1', spam(5), { track: 'market' })).state).toBe('watch');
    expect((await ward.report('user:1', spam(500), { track: 'market' })).state).toBe('watch');
  });

  it('have handles, as subjects do', async () => {
    const { ward } = await openWard({ policy });
    const seller = ward.subject('user:1', { track: 'market' });
    await seller.report(spam(7));
    await seller.hit();
    await seller.ban({ actor: 'ops', duration: '1h' });
    expect(await ward.track('market').standing('user:1')).toMatchObject({ track: 'market', score: 7, banned: true });
    expect((await seller.release({ actor: 'ops', bans: true })).banned).toBe(false);
    expect((await seller.reassess()).score).toBe(7);
    expect((await seller.clear({ actor: 'ops' })).score).toBe(0);
    expect((await ward.explain('user:1')).history).toEqual([]);
    await expect(seller.report(spam(1), { track: 'ai' })).rejects.toThrow('this handle is bound to market');
  });

  it('put an address on the http track unless another is named', async () => {
    const { ward } = await openWard();
    expect((await ward.report('ip:203.0.113.9', spam(5))).track).toBe('http');
    expect((await ward.standing('ip:::ffff:203.0.113.9', { track: 'default' })).score).toBe(5);
    expect((await ward.standing('ip:203.0.113.9', { track: 'ai' })).score).toBe(0);
  });
});
