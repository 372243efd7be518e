import { describe, expect, it } from 'vitest';
import { HOLDINGS, SCHEMA } from '../../src/compose/runtime.ts';
import { defineTable } from '../../src/store/contract.ts';
import { STORES } from '../support/stores.ts';
import { openWard, START } from '../support/ward.ts';
import { filesWith, OPS, storeOf, tablesWith } from './support.ts';

const unregistered = (tables) =>
  tables.filter((table) => HOLDINGS.filter((each) => each.table === table).length !== 1).map(({ name }) => name);

const PERSON = 'subject|actor|reporter|author|moderator|(added|claimed|decided|opened|reported)_by';
const FREE_TEXT = 'reason|notes?|text|comment|data|evidence|snapshot|payload|attributes';
const NAMES_SOMEBODY = new RegExp(`^(${PERSON}|${FREE_TEXT})$`);
const undeclared = (holdings) =>
  holdings.flatMap(({ table, about, actors = [], texts = [] }) =>
    Object.keys(table.columns)
      .filter((column) => table.columns[column].startsWith('text') && NAMES_SOMEBODY.test(column))
      .filter((column) => ![...about, ...actors, ...texts].includes(column))
      .map((column) => `${table.name}.${column}`),
  );

describe('the registration', () => {
  const LATER = defineTable({ name: 'later', columns: { subject: 'text', added_by: 'text' }, key: ['subject'] });

  it('covers every table, once', () => {
    expect(unregistered(SCHEMA.tables)).toEqual([]);
  });

  it('covers every column that is named like a person or like free text', () => {
    expect(undeclared(HOLDINGS)).toEqual([]);
  });

  it('is found wanting for a table or a column that has not joined', () => {
    expect(unregistered([...SCHEMA.tables, LATER])).toContain('later');
    expect(undeclared([{ table: LATER, about: ['subject'] }])).toEqual(['later.added_by']);
  });
});

const MARKER = 'zq7marker';
const SUBJECT = `user:${MARKER}`;
const NAMESAKE = 'user:zq7marke';
let serial = 0;

/** A row that fits any table, with `text` in each text column but the given ones. */
function rowFor({ table }, cells, text = 'plain') {
  const filler = (column, type) => {
    if (type.startsWith('blob')) return new Uint8Array(8);
    // These would set the erasure's own machinery going.
    if (column === 'hint' || column === 'wipe_at') return null;
    if (!type.startsWith('text')) return START + ++serial;
    // Erasure reads a profile for its bans.
    const isProfile = table.name === 'profiles' && column === 'data';
    return isProfile ? JSON.stringify({ live: {}, applied: [], basis: text }) : `${text} ${++serial}`;
  };
  const columns = Object.entries(table.columns).filter(([, type]) => type !== 'serial');
  return { ...Object.fromEntries(columns.map(([column, type]) => [column, filler(column, type)])), ...cells };
}

/** For each table: rows about the subject with the marker in every field, and rows about others that name it. */
function plantings(holding, subject) {
  const { about, actors = [], texts = [] } = holding;
  return {
    own: about.map((column) => rowFor(holding, { [column]: subject }, subject.slice('user:'.length))),
    others: [
      ...actors.map((column) => rowFor(holding, { [column]: subject })),
      ...texts.map((column) => rowFor(holding, { [column]: `seen with ${subject}.` })),
      ...texts.map((column) => rowFor(holding, { [column]: JSON.stringify({ [subject]: [`a\n${subject}`] }) })),
    ],
  };
}

describe.each(STORES)('with a marker in every field of every table, on $kind', ({ create, shared }) => {
  async function planted() {
    const options = await create();
    const { ward, clock } = await openWard(options);
    const left = {};
    for (const holding of HOLDINGS) {
      const { own, others } = plantings(holding, SUBJECT);
      const bystanders = Object.values(plantings(holding, NAMESAKE)).flat();
      await storeOf(ward).transaction((writer) => writer.insert(holding.table, [...own, ...others, ...bystanders]));
      left[holding.table.name] = others.length + bystanders.length - (holding.authored ? 1 : 0);
    }
    return { ward, clock, left, store: options.store };
  }

  it('erasure leaves none, keeps the rows of others, and spares a namesake', async () => {
    const { ward, left, store } = await planted();
    const namesake = await ward.privacy.export(NAMESAKE);
    expect((await tablesWith(ward, MARKER)).length).toBeGreaterThan(8);
    expect(await ward.erase(SUBJECT, { ...OPS, liftBan: true })).toMatchObject({ complete: true });
    expect(await tablesWith(ward, MARKER)).toEqual([]);
    if (shared) expect(filesWith(store, MARKER)).toEqual([]);
    for (const { table } of HOLDINGS)
      expect(await storeOf(ward).count(table), table.name).toBe(left[table.name] + Number(table.name === 'erasures'));
    expect(await ward.privacy.export(NAMESAKE)).toEqual(namesake);
  });

  it('an export has the rows of every table that is about people', async () => {
    const { ward } = await planted();
    const { records } = await ward.privacy.export(SUBJECT);
    const expected = HOLDINGS.filter(({ about }) => about.length > 0).map(({ table, about }) => [
      table.name,
      about.length,
    ]);
    expect(Object.entries(records).map(([table, rows]) => [table, rows.length])).toEqual(expected);
  });
});

describe.each(STORES)('retention by age, on $kind', ({ create }) => {
  const aging = HOLDINGS.filter(({ retention }) => 'kind' in retention);

  it.each(aging.map((holding) => [holding.table.name, holding]))('prunes %s', async (_name, holding) => {
    const { table, retention } = holding;
    const policy = { privacy: { retention: { [retention.kind]: '1s' } } };
    const { ward } = await openWard({ ...(await create()), policy });
    const rows = [START - 1001, START - 1000].map((time) => rowFor(holding, { [retention.since]: time }));
    await storeOf(ward).transaction((writer) => writer.insert(table, rows));
    expect((await ward.privacy.prune(OPS)).kinds[retention.kind].removed).toBe(1);
    expect(await storeOf(ward).find(table)).toMatchObject([{ [retention.since]: START - 1000 }]);
  });
});
