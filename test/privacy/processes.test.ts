import { describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { readAddress } from '../../src/core/address.ts';
import { startScript } from '../support/processes.ts';
import { openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { openDatabase } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { filesWith, OPS, tablesWith } from './support.ts';

describe('another Wardline on the store', () => {
  it('forgets the address and goes on refusing it, as does one that starts later with a new secret', async () => {
    const store = tempStore();
    const site = await openSite({ store });
    const { ward } = await openWard({ store });
    await site.from(SCANNER).send('/.env');
    await site.ward.flush();
    await ward.erase(`ip:${SCANNER}`, OPS);
    await site.ward.upkeep();
    expect(runtimeOf(site.ward).guard.isSuspect(readAddress(SCANNER), site.clock())).toBe(false);
    const later = await openSite({ store, secret: 'quite another secret' });
    for (const { from } of [site, later])
      expect([await from(SCANNER).status(), await from(VISITOR).status()]).toEqual([403, 200]);
    await ward.clear(`ip:${SCANNER}`, OPS);
    await later.ward.upkeep();
    expect(await later.from(SCANNER).status()).toBe(200);
  });

  it('drops the findings that waited through an outage, and stores later ones', async () => {
    const store = tempStore();
    const site = await openSite({ store, lockTimeout: '50ms' });
    const { ward } = await openWard({ store });
    // The retry's timer never fires, so the findings wait until they are flushed.
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const database = openDatabase(store);
    try {
      database.exec('begin immediate');
      for (const address of [SCANNER, VISITOR]) await site.from(address).send('/.env');
      await expect(site.ward.flush()).rejects.toMatchObject({ code: 'store_locked' });
    } finally {
      vi.useRealTimers();
      database.close();
    }
    await ward.erase(`ip:${SCANNER}`, OPS);
    await site.ward.upkeep();
    expect(filesWith(store, SCANNER)).toEqual([]);
    expect((await ward.standing(`ip:${VISITOR}`)).banned).toBe(true);
    expect(await site.from(SCANNER).statuses(['/', '/.env'])).toEqual([200, 403]);
    expect(await site.signalsOf(SCANNER)).toHaveLength(1);
  });
});

describe('the SQLite files', () => {
  it('hold no old version of a row, while another process reads and writes', async () => {
    const store = tempStore();
    const { ward } = await openWard({ store });
    const subjects = times(40, (id) => (id === 17 ? 'user:17zq7marker' : `user:${id}`));
    // Rows of every size, so that pages split, overflow and are freed.
    for (let round = 0; round < 30; round++) {
      const signal = (subject) => ({
        type: 'spam',
        points: 3,
        id: `${round}`,
        evidence: { a: subject.repeat(round * 20) },
      });
      await Promise.all(subjects.map((subject) => ward.report(subject, signal(subject))));
    }
    const other = startScript(`
      const ward = await createWardline({ store: ${JSON.stringify(store)} });
      for (let id = 0; ; id++) {
        await ward.report('other:' + id, { type: 'spam' });
        await ward.standing('other:' + id);
        if (id === 0) console.log('busy');
      }`);
    await vi.waitFor(() => expect(other.output.stdout).toContain('busy'), 20_000);
    expect(filesWith(store, 'zq7marker')).not.toEqual([]);
    expect(await ward.erase('user:17zq7marker', OPS)).toMatchObject({ complete: true, problem: null });
    expect(await tablesWith(ward, 'zq7marker')).toEqual([]);
    expect(filesWith(store, 'zq7marker')).toEqual([]);
    expect([other.child.exitCode, (await ward.reassess('user:1')).score]).toEqual([null, 90]);
    expect(openDatabase(store).values('pragma integrity_check')).toEqual(['ok']);
  });

  it.each([
    ['upkeep', (ward) => ward.upkeep()],
    ['the background', (ward) => runtimeOf(ward).beat()],
    ['prune', (ward) => ward.privacy.prune(OPS)],
  ])('are wiped by %s once a long reader has let go', async (_name, finish) => {
    const store = tempStore();
    const { ward, warnings } = await openWard({ store, lockTimeout: '100ms' });
    await ward.report('user:zq7marker', { type: 'spam' });
    const reader = openDatabase(store);
    reader.exec('begin; select count(*) from wardline_ledger');
    const erasure = await ward.erase('user:zq7marker', OPS);
    expect(erasure).toMatchObject({ complete: false, problem: expect.stringContaining('Another connection') });
    expect(warnings).toMatchObject([{ code: 'upkeep_failed' }]);
    expect(await tablesWith(ward, 'zq7marker')).toEqual([]);
    expect(filesWith(store, 'zq7marker')).not.toEqual([]);
    expect(await ward.privacy.erasures()).toMatchObject([{ complete: false }]);

    reader.exec('commit');
    const other = await openWard({ store });
    other.clock.pass('1m');
    await finish(other.ward);
    expect(filesWith(store, 'zq7marker')).toEqual([]);
    expect(await ward.privacy.erasures()).toMatchObject([{ complete: true }]);
  });

  it('still refuse a change to the ledger afterwards', async () => {
    const store = tempStore();
    const { ward } = await openWard({ store });
    await ward.ban('user:1', { actor: 'user:2' });
    await Promise.all(['user:2', 'user:3'].map((subject) => ward.erase(subject, OPS)));
    expect(() => openDatabase(store).exec('delete from wardline_ledger')).toThrow('append-only');
  });
});
