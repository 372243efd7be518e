import { afterEach, describe, expect, it, vi } from 'vitest';
import { loadLibrary } from '../../src/store/sqlite/library.ts';
import { SqliteDriver } from '../../src/store/sqlite/sqlite-driver.ts';
import { openDatabase, openTables } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { ITEMS, item } from './tables.ts';

const POINT = { type: 'spam', points: 1, decay: 'none' };
const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const codesOf = async (calls) => (await Promise.allSettled(calls)).map(({ reason }) => reason?.code);

afterEach(() => vi.restoreAllMocks());

/** A Wardline on a new file. `ask` runs a statement on the connection that writes. */
async function openWatched(options = {}) {
  const transactions = vi.spyOn(SqliteDriver.prototype, 'transaction');
  const store = tempStore();
  const { ward } = await openWard({ store, ...options });
  const [driver] = transactions.mock.contexts;
  const ask = async (sql) => (await driver.transaction((execute) => execute({ sql, parameters: [] }))).rows;
  transactions.mockClear();
  return { ward, store, transactions, ask };
}

describe('commits', () => {
  it('are shared by reports that come together', async () => {
    const { ward, transactions } = await openWatched();
    const standings = await Promise.all(many(500, (index) => ward.report(`user:${index % 50}`, POINT)));
    expect(standings.map(({ score }) => score)).toEqual(many(500, (index) => Math.floor(index / 50) + 1));
    expect(transactions).toHaveBeenCalledTimes(2);
  });

  it('reach the disk, and other connections, before a report resolves', async () => {
    const { ward, store, ask } = await openWatched();
    const database = openDatabase(store);
    await ward.report('user:1', POINT);
    expect(database.values('select subject from wardline_ledger')).toEqual(['user:1']);
    const settings = await ask('select * from pragma_synchronous, pragma_journal_mode');
    expect(settings).toEqual([{ synchronous: 2, journal_mode: 'wal' }]);
  });

  it('leave only reading to the main thread', async () => {
    const { prototype } = loadLibrary().Sqlite;
    const spies = [vi.spyOn(prototype, 'prepare'), vi.spyOn(prototype, 'exec')];
    const { ward } = await openWatched();
    await ward.report('user:1', POINT);
    await ward.ban('user:1', { actor: 'ops' });
    await ward.upkeep();
    const verbs = spies.flatMap(({ mock }) => mock.calls.map(([sql]) => /^pragma \w+|^\w+/.exec(sql)[0]));
    expect(new Set(verbs)).toEqual(new Set(['select', 'pragma busy_timeout']));
  });

  it('are made once when the work stalls for so long that the file is given up', async () => {
    const address = tempStore();
    const store = await openTables({ store: address }, [ITEMS]);
    const database = openDatabase(address);
    let attempts = 0;
    await store.transaction(async (transaction) => {
      await transaction.insert(ITEMS, [item(`attempt ${++attempts}`)]);
      if (attempts === 1) database.exec('pragma busy_timeout = 50000; begin immediate; commit');
    });
    expect(await store.find(ITEMS)).toEqual([item('attempt 2')]);
  });
});

describe('a locked file', () => {
  it('is waited for without holding up the event loop', async () => {
    const { ward, store } = await openWatched({ lockTimeout: '50s' });
    const database = openDatabase(store);
    database.exec('begin immediate');
    const reported = ward.report('user:1', POINT);
    for (let turn = 0; turn < 100; turn++) await new Promise(setImmediate);
    expect(await ward.standing('user:1')).toMatchObject({ score: 0 });
    database.exec('commit');
    expect(await reported).toMatchObject({ score: 1 });
  });

  it('rejects every waiting report, still answers reads, and recovers', async () => {
    const { ward, store } = await openWatched({ lockTimeout: '50ms' });
    await ward.report('user:1', POINT);
    const database = openDatabase(store);
    database.exec('begin exclusive');
    const refusal = { name: 'StoreError', code: 'store_locked', field: 'store', remedy: expect.any(String) };
    await expect(ward.report('user:1', POINT)).rejects.toMatchObject(refusal);
    expect(await codesOf(many(300, () => ward.report('user:1', POINT)))).toEqual(many(300, () => 'store_locked'));
    expect(await ward.standing('user:1')).toMatchObject({ score: 1 });
    database.exec('rollback');
    expect(await ward.report('user:1', POINT)).toMatchObject({ score: 2 });
  });

  it('can be opened if it is up to date, and is refused if it is not', async () => {
    const { store } = await openWatched();
    const empty = tempStore();
    for (const address of [store, empty]) openDatabase(address).exec('begin exclusive');
    const opened = [store, empty].map((address) => openWard({ store: address, lockTimeout: '50ms' }));
    expect(await codesOf(opened)).toEqual([undefined, 'store_locked']);
  });
});

describe('a full disk', () => {
  // At its limit of pages SQLite fails, and rolls back, as it does when the disk has no room.
  it.each([1, 20])('rejects %i reports, keeps no part of them, and recovers', async (count) => {
    const { ward, ask } = await openWatched();
    await ward.report('user:1', POINT);
    await ask('pragma max_page_count = 1');
    const bulky = { ...POINT, evidence: { text: 'x'.repeat(12_000) } };
    expect(await codesOf(many(count, () => ward.report('user:1', bulky)))).toEqual(many(count, () => 'store_full'));
    expect(await ward.standing('user:1')).toMatchObject({ score: 1 });
    await ask('pragma max_page_count = 1000000');
    expect(await ward.report('user:1', bulky)).toMatchObject({ score: 2 });
    expect(await ward.reassess('user:1')).toMatchObject({ score: 2 });
  });

  it('does not let a statement that was queued behind the failed one commit alone', async () => {
    const { store, ask, transactions } = await openWatched();
    await ask('create table scraps (bytes)');
    await ask('pragma max_page_count = 1');
    const statements = ['zeroblob(100000)', '1'].map((value) => `insert into scraps values (${value})`);
    const attempt = transactions.mock.contexts[0].transaction((execute) =>
      Promise.all(statements.map((sql) => execute({ sql, parameters: [] }))),
    );
    await expect(attempt).rejects.toMatchObject({ code: 'store_full' });
    expect(openDatabase(store).values('select count(*) from scraps')).toEqual([0]);
  });
});
