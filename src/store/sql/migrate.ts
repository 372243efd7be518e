import { type ColumnDefinitionBuilder, sql } from 'kysely';
import { StoreError } from '../../core/errors.ts';
import { type ColumnType, META, type Schema, serialOf, type Table, uniqueKeysOf } from '../contract.ts';
import { type Dialect, type Driver, type Execute, PURGE_GATE, type Statement } from './dialect.ts';
import { SqlSession } from './sql-session.ts';

interface Found {
  readonly format: number;
  readonly columns: ReadonlyMap<string, ReadonlySet<string>>;
}

async function survey({ dialect, name }: Driver, prefix: string, schema: Schema, execute: Execute): Promise<Found> {
  const columns = new Map<string, Set<string>>();
  for (const { table, column } of (await execute(dialect.listColumns)).rows) {
    columns.set(String(table), (columns.get(String(table)) ?? new Set()).add(String(column)));
  }
  const taken = [META, ...schema.tables].find((table) => columns.has(prefix + table.name));
  if (!taken) return { format: 0, columns };
  // Wardline's tables are made in one transaction with the note of their format.
  const hasMeta = Object.keys(META.columns).every((column) => columns.get(prefix + META.name)?.has(column));
  const [row] = hasMeta ? await new SqlSession(dialect, prefix, execute).find(META, { where: { name: 'format' } }) : [];
  const format = Number(row?.value);
  if (!Number.isInteger(format)) {
    const remedy = 'Choose another store or tablePrefix.';
    throw new StoreError('store_unreadable', `${name} has a table ${prefix}${taken.name} that is not Wardline's.`, {
      remedy,
    });
  }
  if (format > schema.format) {
    const problem = `${name} is in format ${format}, and this version of Wardline reads up to ${schema.format}.`;
    throw new StoreError('store_too_new', problem, { remedy: 'Upgrade Wardline. The store was not changed.' });
  }
  return { format, columns };
}

const requiredUnlessOptional = (type: ColumnType) => (column: ColumnDefinitionBuilder) =>
  type.endsWith('?') ? column : column.notNull();

function* statementsFor(table: Table, dialect: Dialect, prefix: string, found: Found): Generator<Statement> {
  const { schema } = dialect.builder;
  const name = prefix + table.name;
  const existing = found.columns.get(name);
  const missing = Object.entries(table.columns).filter(([column]) => !existing?.has(column));
  if (existing) {
    for (const [column, type] of missing) {
      yield schema
        .alterTable(name)
        .addColumn(column, sql.raw(dialect.typeOf(type)), requiredUnlessOptional(type))
        .compile();
    }
  } else {
    let create = schema.createTable(name);
    for (const [column, type] of missing) {
      create = create.addColumn(column, sql.raw(dialect.typeOf(type)), requiredUnlessOptional(type));
    }
    yield (serialOf(table) ? create : create.addPrimaryKeyConstraint(`${name}_key`, table.key as never[])).compile();
  }
  if (table.appendOnly) {
    for (const text of dialect.appendOnly(name, uniqueKeysOf(table), prefix + META.name, PURGE_GATE)) {
      yield { sql: text, parameters: [] };
    }
  }
  for (const { on, unique, sparse } of table.indexes) {
    let index = schema
      .createIndex(`${name}_by_${on.join('_')}`)
      .ifNotExists()
      .on(name)
      .columns([...on]);
    if (unique) index = index.unique();
    yield (sparse ? index.where(sql.ref(on[0]), 'is not', null) : index).compile();
  }
}

/**
 * Brings a store up to the schema by adding the tables, optional columns and indexes that it lacks.
 * It looks before it writes, so that a newer store is left untouched and a current one needs no lock.
 */
export async function migrate(driver: Driver, prefix: string, schema: Schema): Promise<void> {
  const tables = [META, ...schema.tables];
  const isCurrent = ({ format, columns }: Found): boolean =>
    format === schema.format &&
    tables.every((table) =>
      Object.keys(table.columns).every((column) => columns.get(prefix + table.name)?.has(column)),
    );

  if (isCurrent(await survey(driver, prefix, schema, driver.read))) return;
  await driver.transaction(async (execute) => {
    const session = new SqlSession(driver.dialect, prefix, execute);
    await session.lock([`${prefix}migration`]);
    const found = await survey(driver, prefix, schema, execute);
    if (isCurrent(found)) return;
    for (const table of tables) {
      for (const statement of statementsFor(table, driver.dialect, prefix, found)) await execute(statement);
    }
    await session.upsert(META, [{ name: 'format', value: String(schema.format) }]);
  });
}
