import { describe, expect, it } from 'vitest';
import { openTables, STORES } from '../support/stores.ts';
import { ITEMS, item, LOG, notes, PAIRS, TABLES, write } from './tables.ts';

const FAILED = { name: 'StoreError', code: 'store_failed' };

describe.each(STORES)('the $kind store', ({ create }) => {
  async function holding(...items) {
    const store = await openTables(await create(), TABLES);
    await write(store, 'insert', ITEMS, items);
    return store;
  }
  const namesIn = async (store, query) =>
    (await store.find(ITEMS, { orderBy: ['name'], ...query })).map(({ name }) => name).join('');

  describe('cells', () => {
    it('come back as they went in', async () => {
      const texts = ['', '007', '1e3', `'); drop table "items"; --`, 'é\u0301 😀 \u2028', '\ufeffa', 'x'.repeat(1e5)];
      const rows = [
        ...texts.map((text) => item(text, { tag: text })),
        item('large', { size: Number.MAX_SAFE_INTEGER, weight: 1e300 }),
        item('small', { size: Number.MIN_SAFE_INTEGER, weight: 0.1 + 0.2 }),
        item('whole', { weight: 2 ** 60 }),
      ];
      const store = await holding(...rows);
      for (const row of rows) expect(await store.find(ITEMS, { where: { name: row.name } })).toEqual([row]);
    });

    it.each([[[]], [[0]], [[255, 0, 128]]])('hold the bytes %j', async (bytes) => {
      // A view into a larger buffer, as a pooled Buffer is.
      const store = await holding(item('a', { bytes: Uint8Array.of(9, ...bytes, 9).subarray(1, -1) }));
      const [inside] = await write(store, 'find', ITEMS);
      const [outside] = await store.find(ITEMS);
      expect([[...inside.bytes], [...outside.bytes]]).toEqual([bytes, bytes]);
    });

    it('come back from a scan as they do from find, in order', async () => {
      const weights = [null, 0, -7, 0.1 + 0.2, 1 / 3, -1e-7, 2 ** 60, 1e300, 123_456_789.123_456_79];
      const tags = [null, '007', '[1]', '{"a":"\\n"}', 'é\u0301 😀 \u2028\n\t', '', '\ufeffa', 'null', '"'];
      const store = await holding(
        ...weights.map((weight, n) => item(`n${n}`, { weight, tag: tags[n], size: 2 ** 50 - n })),
      );
      for (const query of [
        { orderBy: ['size'] },
        { where: { name: { gt: 'n2' } }, orderBy: ['name'], limit: 3 },
        { limit: 0 },
      ]) {
        const found = (await store.find(ITEMS, query)).map(({ tag, weight, size }) => [tag, weight, size]);
        expect(await store.scan(ITEMS, ['tag', 'weight', 'size'], query)).toEqual(found);
      }
    });

    it('are not changed through the objects that were written or read', async () => {
      const written = item('a', { bytes: Uint8Array.of(1) });
      const store = await holding(written);
      for (const row of [written, ...(await store.find(ITEMS))]) {
        row.size = 9;
        row.bytes[0] = 9;
      }
      const [{ size, bytes }] = await store.find(ITEMS);
      expect([size, bytes[0]]).toEqual([0, 1]);
    });

    it.each([null, Number.NaN])('may not be %s in a required column', async (size) => {
      const store = await holding(item('a'));
      await expect(write(store, 'insert', ITEMS, [item('b', { size })])).rejects.toMatchObject(FAILED);
      await expect(write(store, 'update', ITEMS, {}, { size })).rejects.toMatchObject(FAILED);
      expect(await store.find(ITEMS)).toEqual([item('a')]);
    });
  });

  describe('queries', () => {
    const four = () =>
      holding(
        item('c', { size: 2, weight: 2.5 }),
        item('a', { size: 1, weight: -1, tag: 'x' }),
        item('d', { size: 10 }),
        item('b', { size: 2, weight: 0, tag: 'y' }),
      );

    it.each([
      [{}, 'abcd'],
      [{ size: undefined }, 'abcd'],
      [{ size: 2 }, 'bc'],
      [{ size: 2, tag: 'y' }, 'b'],
      [{ name: 'A' }, ''],
      [{ tag: null }, 'cd'],
      [{ weight: 0 }, 'b'],
      [{ size: { gt: 2 } }, 'd'],
      [{ size: { gte: 2, lt: 10 } }, 'bc'],
      [{ weight: { lte: 0 } }, 'ab'],
      [{ weight: { gt: undefined } }, 'abc'],
      [{ name: { gt: 'b' } }, 'cd'],
      [{ name: { in: ['d', 'a', 'a', 'z'] } }, 'ad'],
      [{ name: { in: [] } }, ''],
      [{ size: { in: [1, 10], gt: 1 } }, 'd'],
    ])('match %o', async (where, names) => {
      const store = await four();
      expect(await namesIn(store, { where })).toBe(names);
      expect(await store.count(ITEMS, where)).toBe(names.length);
      expect(await write(store, 'update', ITEMS, where, { bytes: null })).toBe(names.length);
      expect(await write(store, 'remove', ITEMS, where)).toBe(names.length);
      expect(await store.count(ITEMS)).toBe(4 - names.length);
    });

    it.each([
      [{ orderBy: ['size', 'name'] }, 'abcd'],
      [{ orderBy: ['size', 'name'], descending: true }, 'dcba'],
      [{ orderBy: ['weight'] }, 'dabc'],
      [{ orderBy: ['weight'], descending: true }, 'cbad'],
      [{ limit: 2 }, 'ab'],
      [{ limit: 0 }, ''],
      [{ limit: Number.POSITIVE_INFINITY }, 'abcd'],
      [{ offset: 3 }, 'd'],
      [{ limit: 2, offset: 1, descending: true }, 'cb'],
      [{ offset: 9 }, ''],
    ])('order and page by %o', async (query, names) => {
      expect(await namesIn(await four(), query)).toBe(names);
    });

    it('order text by code point', async () => {
      const store = await holding(...['😀', 'a', '\uff5e', 'é', 'Z'].map((name) => item(name)));
      expect(await namesIn(store)).toBe('Zaé\uff5e😀');
    });

    it('fail on a table that the store does not have', async () => {
      await expect((await holding()).find({ ...ITEMS, name: 'other' })).rejects.toMatchObject(FAILED);
    });
  });

  describe('writes', () => {
    it('take more rows than one statement can', async () => {
      const rows = Array.from({ length: 8000 }, (_, index) => item(`n${index}`));
      const store = await holding(...rows);
      const grown = rows.map((row) => ({ ...row, size: 1 }));
      await write(store, 'upsert', ITEMS, grown);
      expect([await store.count(ITEMS), await store.count(ITEMS, { size: 1 })]).toEqual([8000, 8000]);
    });

    it('refuse a repeated key or unique value, but any number of nulls', async () => {
      const store = await holding(item('a', { tag: 'x' }), item('b'), item('c'));
      await expect(write(store, 'insert', ITEMS, [item('a')])).rejects.toMatchObject(FAILED);
      await expect(write(store, 'insert', ITEMS, [item('d', { tag: 'x' })])).rejects.toMatchObject(FAILED);
      await expect(write(store, 'upsert', ITEMS, [item('b', { tag: 'x' })])).rejects.toMatchObject(FAILED);
      await expect(write(store, 'update', ITEMS, { name: 'c' }, { tag: 'x' })).rejects.toMatchObject(FAILED);
      expect(await namesIn(store, { where: { tag: null } })).toBe('bc');
    });

    it('replace a whole row by its key, and free its unique values', async () => {
      const store = await holding(item('a', { tag: 'x', weight: 1 }));
      const rows = [item('a', { size: 5 }), item('b', { tag: 'x' })];
      await write(store, 'upsert', ITEMS, rows);
      expect(await store.find(ITEMS, { orderBy: ['name'] })).toEqual(rows);
      expect(await namesIn(store, { where: { size: 0 } })).toBe('b');
    });

    it('upsert rows that are all key', async () => {
      const store = await holding();
      const first = { left: 'a', right: 'bc' };
      const second = { left: 'ab', right: 'c' };
      await write(store, 'upsert', PAIRS, [first]);
      await write(store, 'upsert', PAIRS, [first, second]);
      expect(await store.find(PAIRS, { orderBy: ['left'] })).toEqual([first, second]);
    });

    it('update only the cells that are given', async () => {
      const store = await holding(item('a', { size: 1, weight: 1, tag: 'x' }));
      expect(await write(store, 'update', ITEMS, {}, { size: 2, weight: undefined, tag: null })).toBe(1);
      expect(await write(store, 'update', ITEMS, {}, { size: undefined })).toBe(1);
      expect(await store.find(ITEMS)).toEqual([item('a', { size: 2, weight: 1 })]);
    });
  });

  describe('an append-only table', () => {
    async function logging(...texts) {
      const store = await holding();
      await write(store, 'insert', LOG, notes(...texts));
      return store;
    }
    const notesOf = (rows) => rows.map(({ note }) => note).join('');

    it.each([
      ['update', {}, { note: 'changed' }],
      ['remove', {}],
      ['upsert', [{ seq: 1, note: 'changed', once: null }]],
    ])('refuses to %s, also after a purge', async (operation, ...args) => {
      const store = await logging('a', 'b');
      const attempt = store.transaction(async (transaction) => {
        await transaction.purge(LOG, { note: 'b' });
        await transaction[operation](LOG, ...args);
      });
      await expect(attempt).rejects.toThrow(/append-only/);
      expect(notesOf(await store.find(LOG, { orderBy: ['seq'] }))).toBe('ab');
    });

    it('can be purged, by several calls at once', async () => {
      const store = await logging('a', 'b', 'b', 'c');
      const purged = await store.transaction((transaction) =>
        Promise.all(['a', 'b'].map((note) => transaction.purge(LOG, { note }))),
      );
      expect(purged).toEqual([1, 2]);
      expect(notesOf(await store.find(LOG))).toBe('c');
    });

    it('is followed from the present, a page at a time', async () => {
      const store = await logging('a');
      const start = await store.follow(LOG, undefined, 2);
      await write(store, 'insert', LOG, notes('b', 'c', 'd'));
      const first = await store.follow(LOG, start.cursor, 2);
      const second = await store.follow(LOG, first.cursor, 2);
      expect([start, first, second].map(({ rows }) => notesOf(rows))).toEqual(['', 'bc', 'd']);
      expect(await store.follow(LOG, second.cursor, 2)).toEqual({ rows: [], cursor: second.cursor });
    });

    it('is followed past rows that were purged or rolled back', async () => {
      const store = await logging('a', 'b');
      const { cursor } = await store.follow(LOG, undefined, 1);
      await write(store, 'purge', LOG, {});
      await expect(write(store, 'insert', LOG, notes('c', 'd', null))).rejects.toMatchObject(FAILED);
      await write(store, 'insert', LOG, notes('e'));
      expect(notesOf((await store.follow(LOG, cursor, 1)).rows)).toBe('e');
    });
  });
});
