import { describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { LEDGER } from '../../src/engine/ledger.ts';
import { pagesOf } from '../../src/engine/privacy/pages.ts';
import { defineTable } from '../../src/store/contract.ts';
import { openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { openTables, STORES } from '../support/stores.ts';
import { openWard, START } from '../support/ward.ts';
import { OPS, storeOf, tablesWith } from './support.ts';

const SPAM = { type: 'spam', points: 60, decay: 'none' };

describe.each(STORES)('erasure on $kind', ({ create }) => {
  const open = async (options) => openWard({ ...(await create()), ...options });

  it('gives a fresh start, and takes in reports that nobody waited for', async () => {
    const { ward } = await open();
    const reports = times(600, () => ward.report('user:gone', SPAM));
    await ward.erase('user:gone', OPS);
    await Promise.all(reports);
    expect(await tablesWith(ward, 'gone')).toEqual([]);
    expect(await ward.report('user:gone', { type: 'spam', points: 5 })).toMatchObject({ score: 5, state: 'trusted' });
  });

  it("takes a name out of others' history and changes neither its order nor a score", async () => {
    const { ward } = await open();
    await ward.report('user:42', { ...SPAM, reason: 'with user:4 and user:42', evidence: { by: 'user:4' } });
    await ward.clear('user:42', { actor: 'user:4' });
    await ward.report('user:42', { type: 'spam', points: 7, id: 'flag:user:4' });
    await ward.ban('user:42', { actor: 'user:4', reason: 'said user:4' });
    const before = JSON.stringify([
      await storeOf(ward).find(LEDGER, { orderBy: ['seq'] }),
      await ward.explain('user:42'),
    ]);
    const { pseudonym } = await ward.erase('user:4', OPS);
    const after = JSON.stringify([
      await storeOf(ward).find(LEDGER, { orderBy: ['seq'] }),
      await ward.explain('user:42'),
    ]);
    expect(after).toBe(before.replace(/user:4\b/g, pseudonym));
    expect(await ward.reassess('user:42')).toMatchObject({ score: 7, banned: true });
  });

  it('works again when the subject has come back and done the same', async () => {
    const { ward } = await open();
    for (const _round of [1, 2]) {
      await ward.report('user:1', { ...SPAM, points: 5, id: 'flag:user:gone' });
      await ward.erase('user:gone', OPS);
    }
    expect([await tablesWith(ward, 'gone'), (await ward.reassess('user:1')).score]).toEqual([[], 10]);
  });

  it('reaches what the features have stored about a member, a reporter and a moderator', async () => {
    const { ward } = await open({ policy: { activity: { pack: 'forum' } } });
    const post = { id: 7, user: { id: 'zqmember' } };
    await ward.activity.emit('post.hidden', { post, actor: { id: 'zqmoderator' } });
    await ward.reports.file('user:zqmember', { reporter: 'user:zqreporter', reason: 'zqreporter saw it' });
    await ward.reports.file('user:1', { reporter: 'user:zqmember' });
    await ward.report('user:zqmember', { ...SPAM, points: 500, reason: 'told by user:zqreporter' });
    await ward.ban('user:zqmember', { actor: 'user:zqmoderator' });
    const exported = await ward.privacy.export('user:zqmember');
    expect(Object.keys(exported.records)).toEqual(expect.arrayContaining(['footprints', 'cases', 'reports']));
    expect(JSON.stringify(exported)).not.toMatch(/zqreporter|zqmoderator|user:1/);
    await ward.erase('user:zqmoderator', OPS);
    expect(await tablesWith(ward, 'zqmoderator')).toEqual([]);
    await ward.erase('user:zqmember', OPS);
    expect([await tablesWith(ward, 'zqmember'), await tablesWith(ward, 'zqreporter')]).toEqual([[], []]);
  });

  it('leaves a record that names the subject only by its hash', async () => {
    const { ward } = await open();
    await ward.report('user:gone', { type: 'spam' });
    const { pseudonym } = await ward.erase('user:gone', { actor: 'user:gone', reason: 'user:gone asked' });
    await ward.erase('user:2', OPS);
    const record = { id: 1, pseudonym, at: START, actor: pseudonym, reason: `${pseudonym} asked`, complete: true };
    expect(await ward.privacy.erasures({ subject: 'user:gone' })).toMatchObject([{ ...record, removed: 2 }]);
    expect(await ward.privacy.erasures({ subject: pseudonym })).toMatchObject([record]);
    expect(await ward.privacy.erasures({ limit: 1 })).toMatchObject([{ id: 2, removed: 0, ban: 'none' }]);
    expect(await ward.privacy.erasures({ before: 2 })).toMatchObject([record]);
    expect(await tablesWith(ward, 'gone')).toEqual([]);
  });

  it('runs no hook, drops those that are owed, and says what is left in force', async () => {
    const hooks = { restrict: vi.fn(), unrestrict: vi.fn(() => Promise.reject(new Error('down'))) };
    const { ward, clock } = await open({ hooks });
    for (const subject of ['user:1', 'user:2']) await ward.report(subject, SPAM);
    await ward.clear('user:2', OPS);
    await ward.flush();
    for (const subject of ['user:1', 'user:2'])
      expect((await ward.erase(subject, OPS)).actions).toEqual([{ track: 'default', action: 'restrict' }]);
    clock.pass('1h');
    await ward.upkeep();
    expect(hooks.unrestrict).toHaveBeenCalledOnce();
  });

  describe('keeps a ban', () => {
    async function erasedUnderBan(duration) {
      const hooks = { ban: vi.fn(), unban: vi.fn() };
      const opened = await open({ hooks });
      await opened.ward.report('user:gone', SPAM);
      await opened.ward.ban('user:gone', { ...OPS, duration, reason: 'gone wrong' });
      await opened.ward.flush();
      return { ...opened, hooks, erasure: await opened.ward.erase('user:gone', OPS) };
    }

    it('without the name, the score or the reason', async () => {
      const { ward, erasure } = await erasedUnderBan();
      expect(erasure).toMatchObject({ ban: 'kept', bans: [{ track: 'default', expiresAt: null }] });
      expect(await ward.standing('user:gone')).toMatchObject({ banned: true, state: 'banned', score: 0 });
      expect((await ward.explain('user:gone')).text).toContain('erased');
      expect((await ward.standing('user:gone', { track: 'ai' })).banned).toBe(false);
      expect(await tablesWith(ward, 'gone')).toEqual([]);
    });

    it('through a new report, a recount and a second erasure', async () => {
      const { ward, hooks } = await erasedUnderBan();
      expect((await ward.report('user:gone', { type: 'good', points: -50 })).banned).toBe(true);
      expect((await ward.reassess('user:gone')).banned).toBe(true);
      await ward.erase('user:gone', OPS);
      await ward.erase('user:gone', OPS);
      await ward.flush();
      expect((await ward.standing('user:gone')).banned).toBe(true);
      expect(hooks.ban).toHaveBeenCalledOnce();
    });

    it('through the undoing of a rule that had no part in it', async () => {
      const { ward } = await erasedUnderBan();
      await ward.report('user:gone', { type: 'spam', id: 'e1' });
      const { engine } = runtimeOf(ward);
      const change = { kind: 'void', ids: ['e1'], ...OPS, reason: null };
      await engine.submit({ subject: 'user:gone', track: engine.trackNamed(), at: START, change, context: {} });
      expect(await ward.standing('user:gone')).toMatchObject({ banned: true, score: 0 });
    });

    it('until its time is up', async () => {
      const { ward, clock, erasure } = await erasedUnderBan('2m');
      clock.pass(119_999);
      expect((await ward.standing('user:gone')).banned).toBe(true);
      clock.pass(1);
      expect(await ward.standing('user:gone')).toMatchObject({ banned: false, state: 'trusted' });
      await ward.upkeep();
      expect(await tablesWith(ward, erasure.pseudonym)).toEqual(['erasures']);
    });

    it('until it is cleared, which runs the hook', async () => {
      const { ward, hooks } = await erasedUnderBan();
      await ward.clear('user:gone', OPS);
      await ward.flush();
      expect(hooks.unban).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ subject: 'user:gone' }));
      await ward.erase('user:gone', OPS);
      expect((await ward.standing('user:gone')).banned).toBe(false);
    });

    it('unless the caller lifts it', async () => {
      const { ward } = await erasedUnderBan();
      expect((await ward.erase('user:gone', { ...OPS, liftBan: true })).ban).toBe('lifted');
      expect((await ward.standing('user:gone')).banned).toBe(false);
    });
  });

  it('reads every row of a table whose key has two columns', async () => {
    const table = defineTable({ name: 'pairs', columns: { a: 'integer', b: 'integer' }, key: ['a', 'b'] });
    const store = await openTables(await create(), [table]);
    const rows = times(2600, (b) => ({ a: b < 1200 ? 0 : Math.floor(b / 7), b }));
    await store.transaction((writer) => writer.insert(table, rows));
    const read = [];
    for await (const page of pagesOf(store, table)) read.push(...page);
    expect(read.sort((x, y) => x.b - y.b)).toEqual(rows);
  });
});

describe('an erased address', () => {
  it.each([
    [SCANNER, SCANNER, VISITOR],
    ['2001:db8:1:2::9', '2001:db8:1:2::77', '2001:db8:1:3::9'],
  ])('%s is refused until its ban is cleared', async (address, sameClient, neighbour) => {
    const { ward, from } = await openSite();
    await from(address).send('/.env');
    expect((await ward.erase(`ip:${address}`, OPS)).ban).toBe('kept');
    expect([await from(sameClient).status(), await from(neighbour).status()]).toEqual([403, 200]);
    await ward.flush();
    expect(await tablesWith(ward, address.slice(0, 11))).toEqual([]);
    await ward.clear(`ip:${address}`, OPS);
    expect(await from(sameClient).status()).toBe(200);
  });

  it('gets in when its ban ends, and can earn another', async () => {
    const { ward, clock, from, signalsOf } = await openSite();
    await ward.ban(`ip:${SCANNER}`, { ...OPS, duration: '2m' });
    await ward.erase(`ip:${SCANNER}`, OPS);
    expect((await from(SCANNER).send()).headers['retry-after']).toBe('120');
    clock.pass('2m');
    expect(await from(SCANNER).statuses(['/', '/.env', '/'])).toEqual([200, 403, 403]);
    expect(await signalsOf(SCANNER)).toHaveLength(1);
  });

  it('leaves the lists, where a denial becomes a kept ban and a wider range stays', async () => {
    const { ward, from } = await openSite();
    await ward.lists.add('deny', SCANNER, OPS);
    await ward.lists.add('deny', '2001:db8::5/128', OPS);
    await ward.lists.add('allow', VISITOR, OPS);
    await ward.lists.add('deny', '198.51.100.0/24', { ...OPS, reason: `all but ${VISITOR}` });
    for (const address of [SCANNER, VISITOR, '2001:db8::5']) {
      await ward.erase(`ip:${address}`, OPS);
      expect([await tablesWith(ward, address), await from(address).status()]).toEqual([[], 403]);
    }
    expect(await ward.lists.entries()).toMatchObject([{ range: '198.51.100.0/24' }]);
    await ward.erase(`ip:${SCANNER}`, { ...OPS, liftBan: true });
    expect(await from(SCANNER).status()).toBe(200);
  });
});

it.each([
  ['user:1', undefined, 'actor'],
  ['42', OPS, 'subject'],
  ['user:1', { ...OPS, liftBan: 'yes' }, 'liftBan'],
  ['user:1', { ...OPS, track: 'ai' }, 'track'],
  [`erased:${'0'.repeat(32)}`, OPS, 'subject'],
])('erase(%j, %j) is refused for its %s', async (subject, options, field) => {
  const { ward } = await openWard();
  await expect(ward.erase(subject, options)).rejects.toMatchObject({ code: 'invalid_input', field });
  expect(await ward.privacy.erasures()).toEqual([]);
});
