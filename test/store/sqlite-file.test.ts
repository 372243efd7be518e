import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createWardline } from '../../src/index.ts';
import { fileOf, openDatabase, openTables } from '../support/stores.ts';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { ITEMS, item, LOG, notes, write } from './tables.ts';

const SPAM = { type: 'spam', points: 15, decay: 'none', id: 'e1' };

async function storeWithASignal() {
  const store = tempStore();
  const { ward } = await openWard({ store });
  await ward.report('user:1', SPAM);
  await ward.close();
  return store;
}

function filesBeside(store) {
  const folder = dirname(fileOf(store));
  const digestOf = (name) =>
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, digestOf(name)]));
}

describe('the ledger', () => {
  const COLUMNS = 'at, subject, track, kind, monitored, idempotency_id, data';

  it.each([
    'update wardline_ledger set points = 0',
    'delete from wardline_ledger',
    `replace into wardline_ledger (seq, ${COLUMNS}) values (1, 0, 'user:2', '', 'signal', 0, null, '{}')`,
    `replace into wardline_ledger (${COLUMNS}) select ${COLUMNS} from wardline_ledger`,
  ])('is held against another program: %s', async (sql) => {
    const database = openDatabase(await storeWithASignal());
    expect(() => database.exec(sql)).toThrow('wardline_ledger is append-only');
    expect(database.values('select points from wardline_ledger')).toEqual([15]);
  });

  it('is held again after retention has been through it', async () => {
    const store = await storeWithASignal();
    const { ward, clock } = await openWard({ store });
    await ward.report('user:2', { type: 'spam', decay: 'linear' });
    clock.pass('1y');
    expect(await ward.upkeep()).toMatchObject({ pruned: 1 });
    expect(() => openDatabase(store).exec('delete from wardline_ledger')).toThrow('append-only');
  });
});

describe('migrations', () => {
  const OLD_ITEMS = { ...ITEMS, columns: { name: 'text', size: 'integer' }, indexes: [] };

  async function oldStore(...sizes) {
    const store = tempStore();
    const old = await openTables({ store }, [OLD_ITEMS]);
    const rows = sizes.map((size, index) => ({ name: `n${index}`, size }));
    await write(old, 'insert', OLD_ITEMS, rows);
    await old.close();
    return store;
  }

  it('add the tables, columns and indexes of a new format, and keep the rows', async () => {
    const store = await oldStore(7);
    const [current] = await Promise.all([1, 2, 3].map(() => openTables({ store }, [ITEMS, LOG], 2)));
    expect(await current.find(ITEMS)).toEqual([item('n0', { size: 7 })]);
    const twins = [item('a', { tag: 'x' }), item('b', { tag: 'x' })];
    await expect(write(current, 'insert', ITEMS, twins)).rejects.toThrow(/UNIQUE/);
    await write(current, 'insert', LOG, notes('a'));
    await expect(write(current, 'remove', LOG, {})).rejects.toThrow('append-only');
    await expect(openTables({ store }, [OLD_ITEMS])).rejects.toMatchObject({ code: 'store_too_new' });
  });

  it('extend the append-only guard to a new unique index', async () => {
    const store = tempStore();
    await (await openTables({ store }, [{ ...LOG, indexes: [] }])).close();
    await write(await openTables({ store }, [LOG], 2), 'insert', LOG, [{ note: 'a', once: 'x' }]);
    const replace = `replace into wardline_log (note, once) values ('b', 'x')`;
    expect(() => openDatabase(store).exec(replace)).toThrow('append-only');
  });

  it('change nothing when one step fails', async () => {
    const store = await oldStore(7, 7);
    const before = filesBeside(store);
    const stricter = { ...ITEMS, indexes: [{ on: ['size'], unique: true }] };
    await expect(openTables({ store }, [LOG, stricter], 2)).rejects.toMatchObject({ code: 'store_failed' });
    expect(filesBeside(store)).toEqual(before);
  });

  it("leave the host's own tables alone", async () => {
    const store = tempStore();
    const database = openDatabase(store);
    database.exec(`create table ledger (owed); insert into ledger values (3); pragma user_version = 9;
      create view broken as select * from missing`);
    const { ward } = await openWard({ store });
    expect(await ward.report('user:1', SPAM)).toMatchObject({ score: 15 });
    expect(database.values('select owed, user_version from ledger, pragma_user_version')).toEqual([3, 9]);
  });
});

describe('a store from a newer format', () => {
  const NEWER = `update wardline_meta set value = '999' where name = 'format'; drop table wardline_profiles`;
  const REFUSAL = { name: 'StoreError', code: 'store_too_new', message: expect.stringMatching(/999.*Upgrade/) };

  it.each(['wal', 'delete'])('is refused untouched, in journal mode %s', async (mode) => {
    const store = await storeWithASignal();
    const database = openDatabase(store);
    database.exec(`${NEWER}; pragma journal_mode = ${mode}`);
    database.close();
    const before = filesBeside(store);
    await expect(createWardline({ store })).rejects.toMatchObject(REFUSAL);
    expect(filesBeside(store)).toEqual(before);
  });

  it('is refused untouched when a crash has left its changes in the log', async () => {
    const live = await storeWithASignal();
    openDatabase(live).exec(NEWER);
    const store = tempStore();
    for (const suffix of ['', '-wal']) copyFileSync(fileOf(live) + suffix, fileOf(store) + suffix);
    const before = filesBeside(store);
    await expect(createWardline({ store })).rejects.toMatchObject(REFUSAL);
    expect(filesBeside(store)).toMatchObject(before);
  });
});

describe('opening', () => {
  const UNREADABLE = { name: 'StoreError', code: 'store_unreadable', field: 'store', remedy: expect.any(String) };

  it('makes the folders, and a file that other users cannot read', async () => {
    const file = join(tempFolder(), 'new folder', 'é?#%20', 'ward.db');
    await openWard({ store: `sqlite://${file}` });
    expect([file, `${file}-wal`].map((path) => statSync(path).mode & 0o007)).toEqual([0, 0]);
  });

  it('leaves one complete file behind, after writing and after only reading', async () => {
    const store = await storeWithASignal();
    expect(Object.keys(filesBeside(store))).toEqual(['wardline.db']);
    await (await openWard({ store })).ward.close();
    expect(Object.keys(filesBeside(store))).toEqual(['wardline.db']);
    expect(openDatabase(store).values('select points from wardline_ledger')).toEqual([15]);
  });

  it.each([
    ['text', () => 'preset: strict\n'.repeat(100)],
    ['a short note', () => 'hello'],
    ['the first half of a store', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ])('refuses a file that holds %s, untouched', async (_name, contentsFrom) => {
    const store = await storeWithASignal();
    writeFileSync(fileOf(store), contentsFrom(readFileSync(fileOf(store))));
    const before = filesBeside(store);
    await expect(createWardline({ store })).rejects.toMatchObject(UNREADABLE);
    expect(filesBeside(store)).toEqual(before);
  });

  it.each(['wardline_meta (name, value)', 'wardline_meta (id)', 'wardline_ledger (id)'])(
    "refuses a database with somebody else's %s, untouched",
    async (table) => {
      const store = tempStore();
      openDatabase(store).exec(`create table ${table}`);
      const before = filesBeside(store);
      const refusal = { ...UNREADABLE, remedy: expect.stringContaining('tablePrefix') };
      await expect(createWardline({ store })).rejects.toMatchObject(refusal);
      expect(filesBeside(store)).toEqual(before);
    },
  );

  it('refuses a folder, and a path that leads through a file', async () => {
    const folder = tempFolder();
    mkdirSync(join(folder, 'folder.db'));
    writeFileSync(join(folder, 'file'), '');
    for (const path of ['folder.db', 'file/ward.db', 'file/deeper/ward.db']) {
      await expect(createWardline({ store: `sqlite:${folder}/${path}` })).rejects.toMatchObject(UNREADABLE);
    }
  });

  it.each([
    [{ store: 'mysql://app:hunter2@db/app' }, 'store'],
    [{ store: 'sqlite:' }, 'store'],
    [{ store: 'sqlite://' }, 'store'],
    [{ store: 7 }, 'store'],
    [{ tablePrefix: 'a"; --' }, 'tablePrefix'],
    [{ tablePrefix: 'sqlite_' }, 'tablePrefix'],
    [{ lockTimeout: 5 }, 'lockTimeout'],
  ])('refuses %o, makes no file and repeats no password', async (options, field) => {
    const store = tempStore();
    const refusal = { code: 'invalid_input', field, message: expect.not.stringContaining('hunter2') };
    await expect(createWardline({ store, ...options })).rejects.toMatchObject(refusal);
    expect(existsSync(fileOf(store))).toBe(false);
  });
});
