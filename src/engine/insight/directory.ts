import { type Standing, standingOf } from '../../core/standing.ts';
import type { Bounds, Reader, Table } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import { LEDGER } from '../ledger.ts';
import { PROFILES, profileOfRow } from '../profiles.ts';

/** A table that can know a subject who has no score. It has an index on `subject`, then on `order` if there is one. */
export interface Register {
  readonly table: Table;
  readonly order?: string;
  /** The columns with the times at which the subject was first and last seen. */
  readonly seen?: readonly [first: string, last: string];
}

export interface SubjectSummary {
  readonly subject: string;
  /** By the signals, activity and prompts that are still kept. Null with none. */
  readonly firstSeen: number | null;
  readonly lastSeen: number | null;
  /** One for each track on which it has a history. */
  readonly standings: readonly Standing[];
}

/** The store's order of text. JavaScript's own differs past U+FFFF. */
export const byCodePoint = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

async function distinctIn(reader: Reader, table: Table, bounds: Bounds<string>, limit: number): Promise<string[]> {
  const names = new Set<string>();
  for (let subject = bounds; ; ) {
    const rows = await reader.find(table, { where: { subject }, orderBy: ['subject'], limit });
    for (const row of rows) names.add(String(row.subject));
    if (rows.length < limit || names.size >= limit) return [...names];
    subject = { in: bounds.in, lt: bounds.lt, gt: String(rows.at(-1)?.subject) };
  }
}

/** Every subject that the store knows, in the order of their names. */
export class Directory {
  readonly #engine: Engine;
  readonly #registers: readonly Register[];

  constructor(engine: Engine, registers: readonly Register[]) {
    this.#engine = engine;
    this.#registers = [{ table: PROFILES }, ...registers];
  }

  async names(bounds: Bounds<string>, limit: number): Promise<string[]> {
    const names = new Set<string>();
    for (const { table } of this.#registers)
      for (const name of await distinctIn(this.#engine.store, table, bounds, limit)) names.add(name);
    return [...names].sort(byCodePoint).slice(0, limit);
  }

  /** The types in use, such as `ip` and `user`, found by leaping from one to the next. */
  async types(most: number): Promise<string[]> {
    const types: string[] = [];
    for (let gte = ''; types.length < most; ) {
      const [name] = await this.names({ gte }, 1);
      const type = name?.split(':')[0];
      if (type === undefined) break;
      types.push(type);
      gte = `${type};`;
    }
    return types;
  }

  async #timesIn({ table, order, seen }: Register, where: Record<string, string>): Promise<number[]> {
    if (!seen) return [];
    const query = { where, orderBy: order === undefined ? [] : [order], limit: 1 };
    const [oldest] = await this.#engine.store.find(table, query);
    const [newest] = oldest && order ? await this.#engine.store.find(table, { ...query, descending: true }) : [oldest];
    return [oldest?.[seen[0]], newest?.[seen[1]]].filter((time) => typeof time === 'number');
  }

  async summaryOf(subject: string): Promise<SubjectSummary> {
    const { store, policy, now } = this.#engine;
    const standings: Standing[] = [];
    const times: number[] = [];
    const signals: Register = { table: LEDGER, order: 'seq', seen: ['at', 'at'] };
    for (const row of await store.find(PROFILES, { where: { subject }, orderBy: ['track'] })) {
      const track = policy.tracks.get(row.track);
      if (track) standings.push(standingOf(subject, await profileOfRow(store, row, track), track, now()));
      times.push(...(await this.#timesIn(signals, { subject, track: row.track, kind: 'signal' })));
    }
    for (const register of this.#registers) times.push(...(await this.#timesIn(register, { subject })));
    times.sort((a, b) => a - b);
    return { subject, firstSeen: times[0] ?? null, lastSeen: times.at(-1) ?? null, standings };
  }
}
