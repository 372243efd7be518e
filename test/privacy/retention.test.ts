import { describe, expect, it } from 'vitest';
import { LEDGER } from '../../src/engine/ledger.ts';
import { openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { STORES } from '../support/stores.ts';
import { openWard } from '../support/ward.ts';
import { OPS, storeOf, tablesWith } from './support.ts';

const keeping = (retention) => ({ privacy: { retention } });
const REQUEST = { type: 'probe', points: 1, decay: 'none', evidence: { userAgent: 'OldAgent' } };

describe.each(STORES)('retention on $kind', ({ create }) => {
  it('empties request evidence long before the score goes', async () => {
    const { ward, clock } = await openWard(await create());
    await Promise.all(times(600, () => ward.report('user:1', REQUEST, { track: 'http' })));
    await ward.report('user:1', { type: 'spam', evidence: { post: 'APost' } });
    clock.pass('20d');
    await ward.report('user:1', { ...REQUEST, evidence: { userAgent: 'NewAgent' } }, { track: 'http' });
    const order = async () =>
      (await storeOf(ward).find(LEDGER, { where: { kind: 'signal' }, orderBy: ['seq'] })).map(({ seq }) => seq);
    const before = await order();
    clock.pass('11d');
    expect((await ward.privacy.prune(OPS)).kinds.requests.removed).toBe(600);
    const left = async () => Promise.all(['OldAgent', 'NewAgent', 'APost'].map((text) => tablesWith(ward, text)));
    expect((await left()).map((tables) => tables.includes('ledger'))).toEqual([false, true, true]);
    clock.pass('20d');
    await ward.upkeep();
    expect((await left()).map((tables) => tables.includes('ledger'))).toEqual([false, false, true]);
    expect(await order()).toEqual(before);
    expect((await ward.reassess('user:1', { track: 'http' })).score).toBe(601);
  });

  it('forgets an idle address, unless it is banned', async () => {
    const site = await openSite({ ...(await create()), policy: keeping({ addresses: '7d' }) });
    await site.from(SCANNER).send('/.env');
    await site.ward.ban(`ip:${VISITOR}`, OPS);
    await site.ward.report('user:1', { type: 'spam' });
    site.clock.pass('1d');
    await site.ward.upkeep();
    expect(await tablesWith(site.ward, SCANNER)).not.toEqual([]);
    site.clock.pass('8d');
    await site.ward.upkeep();
    expect(await tablesWith(site.ward, SCANNER)).toEqual([]);
    expect(await site.from(VISITOR).status()).toBe(403);
    expect((await site.ward.standing('user:1')).score).toBeGreaterThan(0);
  });

  it('counts in a dry run what it then removes, and records only the real run', async () => {
    const { ward, clock } = await openWard(await create());
    await Promise.all(times(1100, (id) => ward.report(`user:${id}`, { type: 'spam', decay: 'linear' })));
    clock.pass('1y');
    const rehearsal = await ward.privacy.prune({ ...OPS, dryRun: true });
    expect(rehearsal.kinds).toMatchObject({ ledger: { removed: 1100 }, profiles: { removed: 1100 } });
    expect([await storeOf(ward).count(LEDGER), await ward.privacy.prunings()]).toEqual([1100, []]);
    const pruning = await ward.privacy.prune({ ...OPS, reason: 'audit' });
    expect(pruning.kinds).toEqual(rehearsal.kinds);
    expect(await ward.privacy.prunings()).toEqual([{ id: 1, ...pruning }]);
  });
});

describe('retention', () => {
  it('is recorded for upkeep only when something goes, and always for a person', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'spam', decay: 'linear' });
    await ward.upkeep();
    await ward.privacy.prune(OPS);
    clock.pass('1y');
    await ward.upkeep();
    expect((await ward.privacy.prunings()).map(({ actor }) => actor)).toEqual(['upkeep', 'ops']);
    expect(await ward.privacy.prunings({ before: 2 })).toMatchObject([{ actor: 'ops' }]);
    await expect(ward.privacy.prune({})).rejects.toMatchObject({ field: 'actor' });
  });

  it('empties request evidence that was carried to another track', async () => {
    const { ward, clock } = await openWard({ policy: { tracks: { default: { includes: { http: 1 } } } } });
    await ward.report('user:1', REQUEST, { track: 'http' });
    clock.pass('31d');
    expect((await ward.privacy.prune(OPS)).kinds.requests.removed).toBe(2);
    expect([await tablesWith(ward, 'OldAgent'), (await ward.reassess('user:1')).score]).toEqual([[], 1]);
  });

  it('can keep a kind for good', async () => {
    const { ward, clock } = await openWard({ policy: keeping({ requests: 'forever', addresses: 'forever' }) });
    await ward.report(`ip:${SCANNER}`, REQUEST);
    clock.pass('10y');
    expect((await ward.privacy.prune(OPS)).kinds.requests).toEqual({ cutoff: null, removed: 0 });
    expect(await tablesWith(ward, 'OldAgent')).toEqual(['ledger']);
  });

  it('removes old dead letters', async () => {
    const { ward, clock } = await openWard({ hooks: { ban: () => Promise.reject(new Error('down')) } });
    await ward.ban('user:1', OPS);
    for (let day = 0; day < 9; day++) await ward.upkeep().then(() => clock.pass('1d'));
    expect(await ward.deadLetters.list()).toHaveLength(1);
    clock.pass('90d');
    await ward.upkeep();
    expect(await ward.deadLetters.list()).toEqual([]);
  });

  it.each([
    [{ request: '1d' }, 'requests'],
    [{ ledger: '1d' }, 'top of the policy'],
    [{ requests: 'soon' }, 'not a duration'],
  ])('refuses %j', async (retention, hint) => {
    await expect(openWard({ policy: keeping(retention) })).rejects.toMatchObject({
      code: 'invalid_policy',
      message: expect.stringContaining(hint),
    });
  });
});
