export type Cell = string | number | Uint8Array | null;

/** `serial` is a key that the store assigns, rising and never reused. A trailing `?` allows null. */
export type ColumnType = 'serial' | `${'text' | 'integer' | 'real' | 'blob'}${'' | '?'}`;
export type Columns = Readonly<Record<string, ColumnType>>;

type CellOf<Type extends ColumnType> =
  | (Type extends `text${string}` ? string : Type extends `blob${string}` ? Uint8Array : number)
  | (Type extends `${string}?` ? null : never);

export type Row<Of extends Columns> = { readonly [Name in keyof Of]: CellOf<Of[Name]> };
export type NewRow<Of extends Columns> = {
  readonly [Name in keyof Of as Of[Name] extends 'serial' ? never : Name]: CellOf<Of[Name]>;
};
export type RowOf<Declared> = Declared extends Table<infer Of> ? Row<Of> : never;
export type NewRowOf<Declared> = Declared extends Table<infer Of> ? NewRow<Of> : never;

export interface Index<Name extends string = string> {
  readonly on: readonly [Name, ...Name[]];
  readonly unique?: boolean;
  /** Leaves out the rows whose first column is null. */
  readonly sparse?: boolean;
}

/** A table as its feature declares it. Every store builds its own form of it from this. */
export interface Table<Of extends Columns = Columns> {
  readonly name: string;
  readonly columns: Of;
  readonly key: readonly string[];
  readonly indexes: readonly Index[];
  /** Rows can be added and purged, never changed. The database holds this, not the caller. */
  readonly appendOnly: boolean;
}

export function defineTable<const Of extends Columns>(table: {
  name: string;
  columns: Of;
  key: readonly (keyof Of & string)[];
  indexes?: readonly Index<keyof Of & string>[];
  appendOnly?: boolean;
}): Table<Of> {
  return { indexes: [], appendOnly: false, ...table };
}

export interface Bounds<Value> {
  readonly in?: readonly Value[];
  readonly gt?: Value;
  readonly gte?: Value;
  readonly lt?: Value;
  readonly lte?: Value;
}

/** Every condition must hold. A null cell equals null and is within no bounds. */
export type Where<Of extends Columns> = {
  readonly [Name in keyof Of]?: Exclude<CellOf<Of[Name]>, Uint8Array> | Bounds<NonNullable<CellOf<Of[Name]>>>;
};

export interface Query<Of extends Columns> {
  readonly where?: Where<Of>;
  /** Null is least, and text goes by code point. Rows that this leaves tied come in any order. */
  readonly orderBy?: readonly (keyof Of & string)[];
  readonly descending?: boolean;
  readonly limit?: number;
  readonly offset?: number;
}

export interface Reader {
  find<Of extends Columns>(table: Table<Of>, query?: Query<Of>): Promise<Row<Of>[]>;
  count<Of extends Columns>(table: Table<Of>, where?: Where<Of>): Promise<number>;
}

/** Once an operation has failed, the whole transaction fails, whether or not its error is caught. */
export interface Transaction extends Reader {
  /** Keeps other transactions that name any of these keys waiting until this one ends. Call it before reading. */
  lock(keys: readonly string[]): Promise<void>;
  insert<Of extends Columns>(table: Table<Of>, rows: readonly NewRow<Of>[]): Promise<void>;
  /** Inserts, or replaces the row with the same key. */
  upsert<Of extends Columns>(table: Table<Of>, rows: readonly Row<Of>[]): Promise<void>;
  /** Cells that `set` gives as undefined stay as they are. */
  update<Of extends Columns>(table: Table<Of>, where: Where<Of>, set: Partial<Row<Of>>): Promise<number>;
  remove<Of extends Columns>(table: Table<Of>, where: Where<Of>): Promise<number>;
  /** As `remove`, and also works on an append-only table. Only for retention and erasure. */
  purge<Of extends Columns>(table: Table<Of>, where: Where<Of>): Promise<number>;
}

/** The names of the columns that are not blobs. */
export type Scannable<Of extends Columns> = {
  [Name in keyof Of & string]: Of[Name] extends `blob${string}` ? never : Name;
}[keyof Of & string];

/** A row's cells in the order of `Names`. */
export type Cells<Of extends Columns, Names extends readonly (keyof Of)[]> = {
  readonly [Place in keyof Names]: Row<Of>[Names[Place]];
};

/** Rows added since a cursor, and the cursor to go on from. */
export interface Followed<Of extends Columns> {
  readonly rows: Row<Of>[];
  readonly cursor: number;
}

export interface Store extends Reader {
  /** The store's address, fit to print. */
  readonly name: string;
  /** All or nothing, and durable once it resolves. `work` may run again after a conflict, so it changes only the store. */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  /** As `find`, with each row as a list of the named cells. For reading very many rows, a page at a time. */
  scan<Of extends Columns, const Names extends readonly Scannable<Of>[]>(
    table: Table<Of>,
    columns: Names,
    query: Query<Of>,
  ): Promise<Cells<Of, Names>[]>;
  /** Each committed row of a table with a serial key, once. With no cursor it gives no rows, only the present cursor. */
  follow<Of extends Columns>(table: Table<Of>, cursor: number | undefined, limit: number): Promise<Followed<Of>>;
  /** Rids the store's files of all that has been deleted, or rejects. Absent where the store has no say in that. */
  wipe?(): Promise<void>;
  close(): Promise<void>;
}

export interface Schema {
  /** Raised whenever a table, column or index is added. A store with a higher one is refused. */
  readonly format: number;
  readonly tables: readonly Table[];
}

/** Small facts by name: the format, leases, the policy in force. */
export const META = defineTable({ name: 'meta', columns: { name: 'text', value: 'text' }, key: ['name'] });

/** The key, then the columns of each unique index. */
export function uniqueKeysOf({ key, indexes }: Table): (readonly string[])[] {
  return [key, ...indexes.filter(({ unique }) => unique).map(({ on }) => on)];
}

export function serialOf(table: Table): string | undefined {
  return table.key.find((column) => table.columns[column] === 'serial');
}

/** The cells that an update changes. */
export function givenCells(set: Readonly<Record<string, Cell | undefined>>): Record<string, Cell> {
  return Object.fromEntries(Object.entries(set).filter((entry): entry is [string, Cell] => entry[1] !== undefined));
}

export function isBounds(condition: unknown): condition is Bounds<string | number> {
  return typeof condition === 'object' && condition !== null;
}
