import { describe, expect, it } from 'vitest';
import { openTables, SHARED_STORES, STORES } from '../support/stores.ts';
import { ITEMS, item, LOG, notes, TABLES, write } from './tables.ts';

const increment = (store) =>
  store.transaction(async (transaction) => {
    await transaction.lock(['counter']);
    const [row] = await transaction.find(ITEMS, { where: { name: 'counter' } });
    await transaction.upsert(ITEMS, [item('counter', { size: (row?.size ?? 0) + 1 })]);
  });

describe.each(STORES)('a transaction on the $kind store', ({ create }) => {
  const open = async () => openTables(await create(), TABLES);

  it('sees its own writes and gives its result', async () => {
    const store = await open();
    const found = await store.transaction(async (transaction) => {
      await transaction.insert(ITEMS, [item('a')]);
      return [await transaction.find(ITEMS), await transaction.count(ITEMS)];
    });
    expect(found).toEqual([[item('a')], 1]);
  });

  it('undoes every kind of write when its work throws, and passes the error on', async () => {
    const store = await open();
    await write(store, 'insert', ITEMS, [item('a', { tag: 'x' }), item('b'), item('c')]);
    await write(store, 'insert', LOG, notes('kept'));
    const contents = () => Promise.all([store.find(ITEMS, { orderBy: ['name'] }), store.find(LOG)]);
    const before = await contents();
    const error = new Error('changed my mind');
    const attempt = store.transaction(async (transaction) => {
      await transaction.remove(ITEMS, { name: 'a' });
      await transaction.insert(ITEMS, [item('d', { tag: 'x' })]);
      await transaction.upsert(ITEMS, [item('b', { size: 1 })]);
      await transaction.update(ITEMS, {}, { size: 2 });
      await transaction.purge(LOG, {});
      throw error;
    });
    await expect(attempt).rejects.toBe(error);
    expect(await contents()).toEqual(before);
    expect(await store.find(ITEMS, { where: { tag: 'x' } })).toEqual([item('a', { tag: 'x' })]);
  });

  it('fails whole once an operation has failed, even if its work carries on', async () => {
    const store = await open();
    const attempt = store.transaction(async (transaction) => {
      await transaction.insert(LOG, notes('before'));
      await transaction.insert(ITEMS, [item('a'), item('a')]).catch(() => {});
      await transaction.insert(LOG, notes('after')).catch(() => {});
    });
    await expect(attempt).rejects.toMatchObject({ code: 'store_failed' });
    expect([await store.count(ITEMS), await store.count(LOG)]).toEqual([0, 0]);
  });

  it('cannot be used after its end, not even while another is open', async () => {
    const store = await open();
    const stale = await store.transaction(async (transaction) => transaction);
    await store.transaction(async () => {
      await expect(stale.insert(ITEMS, [item('late')])).rejects.toMatchObject({ code: 'store_failed' });
    });
    expect(await store.count(ITEMS)).toBe(0);
  });

  it('shows nothing to readers before it commits', async () => {
    const store = await open();
    let counted: Promise<number> | undefined;
    const attempt = store.transaction(async (transaction) => {
      await transaction.insert(ITEMS, [item('a')]);
      counted = store.count(ITEMS);
      await new Promise(setImmediate);
      throw new Error('undone');
    });
    await expect(attempt).rejects.toThrow('undone');
    expect(await counted).toBe(0);
  });

  it('loses no update to others that lock the same key', async () => {
    const store = await open();
    await Promise.all(Array.from({ length: 40 }, () => increment(store)));
    expect(await store.find(ITEMS)).toEqual([item('counter', { size: 40 })]);
  });

  it('finishes before the store closes, after which everything is refused', async () => {
    const store = await open();
    const [changed] = await Promise.all([write(store, 'remove', ITEMS, {}), store.close(), store.close()]);
    expect(changed).toBe(0);
    for (const call of [() => store.find(ITEMS), () => store.follow(LOG, 0, 1), () => increment(store)]) {
      await expect(call()).rejects.toMatchObject({ code: 'closed' });
    }
  });
});

describe.each(SHARED_STORES)('several connections to the $kind store', ({ create }) => {
  it('find what an earlier one left', async () => {
    const options = await create();
    const earlier = await openTables(options, TABLES);
    await increment(earlier);
    await earlier.close();
    expect(await (await openTables(options, TABLES)).find(ITEMS)).toEqual([item('counter', { size: 1 })]);
  });

  it('lose no update', async () => {
    const options = await create();
    const stores = await Promise.all([1, 2, 3].map(() => openTables(options, TABLES)));
    await Promise.all(Array.from({ length: 60 }, (_, index) => increment(stores[index % 3])));
    expect(await stores[0].find(ITEMS)).toEqual([item('counter', { size: 60 })]);
  });

  it('follow each row of the others once', async () => {
    const options = await create();
    const [follower, ...writers] = await Promise.all([1, 2, 3].map(() => openTables(options, TABLES)));
    const written = Array.from({ length: 40 }, (_, index) => `n${index}`);
    let { cursor } = await follower.follow(LOG, undefined, 7);
    const writes = written.map((note, index) => write(writers[index % 2], 'insert', LOG, notes(note)));
    const seen = [];
    for (const pending of [...writes, ...writes]) {
      await pending;
      const page = await follower.follow(LOG, cursor, 7);
      seen.push(...page.rows.map(({ note }) => note));
      cursor = page.cursor;
    }
    expect(seen.sort()).toEqual(written.sort());
  });

  it('are kept apart by their table prefixes', async () => {
    const options = await create();
    const one = await openTables({ ...options, tablePrefix: 'one_' }, TABLES);
    const other = await openTables({ ...options, tablePrefix: 'other_' }, TABLES);
    await increment(one);
    expect([await one.count(ITEMS), await other.count(ITEMS)]).toEqual([1, 0]);
  });
});
