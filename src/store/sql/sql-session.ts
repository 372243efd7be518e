import { type Expression, type ExpressionBuilder, type SqlBool, sql } from 'kysely';
import {
  type Cell,
  type Cells,
  type Columns,
  givenCells,
  isBounds,
  META,
  type NewRow,
  type Query,
  type Row,
  type Scannable,
  type Table,
  type Transaction,
  type Where,
} from '../contract.ts';
import { type Dialect, type Execute, PURGE_GATE, type SqlRow } from './dialect.ts';

const ROWS_IN_A_STATEMENT = 256;
const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

type Expressions = ExpressionBuilder<Record<string, SqlRow>, string>;

function matching(where: object = {}): (expressions: Expressions) => Expression<SqlBool> {
  return (expression) =>
    expression.and(
      Object.entries(where).flatMap(([column, condition]: [string, unknown]) => {
        if (condition === undefined) return [];
        if (!isBounds(condition))
          return expression(column, condition === null ? 'is' : '=', condition as string | null);
        const tests = (['gt', 'gte', 'lt', 'lte'] as const).flatMap((bound) => {
          const limit = condition[bound];
          return limit === undefined ? [] : [expression(column, OPERATORS[bound], limit)];
        });
        if (!condition.in) return tests.length > 0 ? tests : expression(column, 'is not', null);
        return [...tests, condition.in.length > 0 ? expression(column, 'in', condition.in) : expression.or([])];
      }),
    );
}

function* inChunks<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  for (let start = 0; start < items.length; start += ROWS_IN_A_STATEMENT) {
    yield items.slice(start, start + ROWS_IN_A_STATEMENT);
  }
}

/** The contract's operations as SQL, sent through a reading connection or inside a transaction. */
export class SqlSession implements Transaction {
  readonly #dialect: Dialect;
  readonly #prefix: string;
  readonly #execute: Execute;

  constructor(dialect: Dialect, prefix: string, execute: Execute) {
    this.#dialect = dialect;
    this.#prefix = prefix;
    this.#execute = execute;
  }

  #select<Of extends Columns>(table: Table<Of>, columns: readonly string[], query: Query<Of>) {
    const { where, orderBy = [], descending, limit = Number.POSITIVE_INFINITY, offset } = query;
    let select = this.#dialect.builder
      .selectFrom(this.#prefix + table.name)
      .select(columns)
      .where(matching(where));
    for (const column of orderBy) select = select.orderBy(column as string, descending ? 'desc' : 'asc');
    if (Number.isFinite(limit) || offset !== undefined) select = select.limit(Math.min(limit, Number.MAX_SAFE_INTEGER));
    if (offset !== undefined) select = select.offset(offset);
    return select;
  }

  async find<Of extends Columns>(table: Table<Of>, query: Query<Of> = {}): Promise<Row<Of>[]> {
    // Not `*`: after another connection's migration, node:sqlite would still give the columns from before it.
    return (await this.#execute(this.#select(table, Object.keys(table.columns), query).compile())).rows as Row<Of>[];
  }

  /** For SQLite, whose drivers take longer to make an object of each row than it takes to write and parse JSON. */
  async scanAsJson<Of extends Columns, Names extends readonly Scannable<Of>[]>(
    table: Table<Of>,
    columns: Names,
    query: Query<Of>,
  ): Promise<Cells<Of, Names>[]> {
    const reals = [...columns.entries()].flatMap(([place, column]) =>
      table.columns[column]?.startsWith('real') ? place : [],
    );
    // SQLite's JSON may round a fraction to 15 digits, and quote() never does.
    const cells = columns.map((column, place) => {
      const cell = sql.ref(column);
      return reals.includes(place)
        ? sql`iif(${cell} <> cast(${cell} as integer), quote(${cell}), cast(${cell} as integer))`
        : cell;
    });
    const select = this.#dialect.builder
      .selectFrom(this.#select(table, columns, query).as('page'))
      .select(sql<string>`json_group_array(json_array(${sql.join(cells)}))`.as('json'));
    const rows: Cell[][] = JSON.parse(String((await this.#execute(select.compile())).rows[0]?.json));
    for (const place of reals)
      for (const row of rows) if (typeof row[place] === 'string') row[place] = Number(row[place]);
    return rows as Cells<Of, Names>[];
  }

  async count<Of extends Columns>(table: Table<Of>, where?: Where<Of>): Promise<number> {
    const select = this.#dialect.builder
      .selectFrom(this.#prefix + table.name)
      .select(({ fn }) => fn.countAll().as('count'))
      .where(matching(where));
    return Number((await this.#execute(select.compile())).rows[0]?.count);
  }

  async lock(keys: readonly string[]): Promise<void> {
    const statement = this.#dialect.lock(keys);
    if (statement) await this.#execute(statement);
  }

  async insert<Of extends Columns>(table: Table<Of>, rows: readonly NewRow<Of>[]): Promise<void> {
    const into = this.#dialect.builder.insertInto(this.#prefix + table.name);
    for (const chunk of inChunks(rows)) await this.#execute(into.values(chunk as readonly SqlRow[]).compile());
  }

  async upsert<Of extends Columns>(table: Table<Of>, rows: readonly Row<Of>[]): Promise<void> {
    const replaced = Object.keys(table.columns).filter((column) => !table.key.includes(column));
    const into = this.#dialect.builder
      .insertInto(this.#prefix + table.name)
      .onConflict((conflict) =>
        replaced.length === 0
          ? conflict.columns(table.key).doNothing()
          : conflict
              .columns(table.key)
              .doUpdateSet(({ ref }) =>
                Object.fromEntries(replaced.map((column) => [column, ref(`excluded.${column}`)])),
              ),
      );
    for (const chunk of inChunks(rows)) await this.#execute(into.values(chunk as readonly SqlRow[]).compile());
  }

  async update<Of extends Columns>(table: Table<Of>, where: Where<Of>, set: Partial<Row<Of>>): Promise<number> {
    const cells = givenCells(set);
    if (Object.keys(cells).length === 0) return this.count(table, where);
    const update = this.#dialect.builder
      .updateTable(this.#prefix + table.name)
      .set(cells)
      .where(matching(where));
    return (await this.#execute(update.compile())).changes;
  }

  async remove<Of extends Columns>(table: Table<Of>, where: Where<Of>): Promise<number> {
    const remove = this.#dialect.builder.deleteFrom(this.#prefix + table.name).where(matching(where));
    return (await this.#execute(remove.compile())).changes;
  }

  async purge<Of extends Columns>(table: Table<Of>, where: Where<Of>): Promise<number> {
    // Sent together, so that no other statement finds the gate open.
    const [, removed] = await Promise.all([
      this.insert(META, [{ name: PURGE_GATE, value: table.name }]),
      this.remove(table, where),
      this.remove(META, { name: PURGE_GATE }),
    ]);
    return removed;
  }
}
