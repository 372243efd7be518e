import { describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { LEDGER } from '../../src/engine/ledger.ts';
import { openWard } from '../support/ward.ts';

const OPS = { actor: 'ops' };
const kindsOf = async (ward, subject) => (await ward.explain(subject)).history.map(({ kind }) => kind);
const subjectsOf = async (ward) => (await ward.stats({ track: 'default' })).tracks[0].subjects;

describe('recoveries', () => {
  it('are recorded once, for more subjects than fit in a batch', async () => {
    const { ward, clock } = await openWard();
    await Promise.all(Array.from({ length: 450 }, (_, id) => ward.report(`user:${id}`, { type: 'spam', points: 25 })));
    expect((await ward.upkeep()).recovered).toBe(0);
    clock.pass('14d');
    expect((await ward.upkeep()).recovered).toBe(450);
    expect((await ward.upkeep()).recovered).toBe(0);
  });

  it('happen by themselves', async () => {
    const unban = vi.fn();
    const { ward, clock } = await openWard({ background: true, hooks: { unban } });
    await ward.ban('user:1', { ...OPS, duration: '2m' });
    clock.pass('2m');
    await vi.waitFor(() => expect(unban).toHaveBeenCalledOnce(), 20_000);
  });

  it('follow a change of thresholds without waiting for the next signal', async () => {
    const unrestrict = vi.fn();
    const { ward } = await openWard({ hooks: { unrestrict } });
    await ward.report('user:1', { type: 'spam', points: 60, decay: 'none' });
    await ward.upkeep();
    await ward.setPolicy({ tracks: { default: { thresholds: { restricted: 75 } } } });
    expect((await ward.standing('user:1')).state).toBe('watch');
    await ward.upkeep();
    expect(unrestrict).toHaveBeenCalledOnce();
  });
});

describe('retention', () => {
  it.each([
    ['linear', '210d'],
    ['half_life', '320d'],
  ])('removes a signal with %s decay after %s, and leaves a record', async (decay, age) => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'spam', decay });
    clock.pass(age);
    expect((await ward.upkeep()).pruned).toBe(0);
    clock.pass('1s');
    expect((await ward.upkeep()).pruned).toBe(1);
    expect(await kindsOf(ward, 'user:1')).toEqual([]);
    const records = await runtimeOf(ward).engine.store.find(LEDGER, {
      where: { kind: 'retention', subject: 'ledger' },
    });
    expect(records.map(({ data }) => JSON.parse(data).removed)).toEqual([1]);
  });

  it('keeps what never expires, permanent bans and what people decided', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'spam', decay: 'none' });
    await ward.ban('user:2', OPS);
    await ward.report('user:3', { type: 'spam', decay: 'none' });
    await ward.clear('user:3', OPS);
    clock.pass('10y');
    await ward.upkeep();
    expect((await ward.reassess('user:1')).score).toBe(10);
    expect((await ward.explain('user:2')).history).toMatchObject([{ kind: 'verdict', actor: 'ops' }]);
    expect((await ward.standing('user:2')).banned).toBe(true);
    expect((await ward.reassess('user:3')).score).toBe(0);
  });

  it('does not change a score when it removes a half-life signal', async () => {
    const { ward, clock } = await openWard({ policy: { retention: '1d' } });
    await ward.report('user:1', { type: 'spam', points: 2 ** 14 });
    clock.pass('154d');
    await ward.upkeep();
    expect(await ward.explain('user:1')).toMatchObject({ score: 8, signals: [], others: { remaining: 8 } });
    expect((await ward.explain('user:1')).text).toContain('8 from signals that retention has removed');
  });

  it('forgets a subject of whom nothing is left', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'spam', decay: 'linear' });
    await ward.report('user:2', { type: 'spam', decay: 'none' });
    clock.pass('1y');
    await ward.upkeep();
    expect(await subjectsOf(ward)).toBe(1);
  });

  it('can keep everything', async () => {
    const { ward, clock } = await openWard({ policy: { retention: 'forever' } });
    await ward.report('user:1', { type: 'spam', decay: 'linear' });
    clock.pass('50y');
    await ward.upkeep();
    expect([await kindsOf(ward, 'user:1'), await subjectsOf(ward)]).toEqual([['signal'], 1]);
  });
});
