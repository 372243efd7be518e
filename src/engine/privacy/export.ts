import type { Evidence, Json } from '../../core/evidence.ts';
import { standingOf } from '../../core/standing.ts';
import { type Reader, serialOf } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import type { Holding } from '../holding.ts';
import { loadProfile } from '../profiles.ts';
import { jsonIn, Mentions } from './mentions.ts';
import { type AnyRow, cellsOf, inSlices, orderWithin, pagesOf } from './pages.ts';
import { ThirdParties } from './third-parties.ts';

/** All that is held about a subject. Times in columns are ISO 8601, in UTC. */
export interface SubjectExport {
  readonly subject: string;
  readonly exportedAt: string;
  /** On each track where there is anything to say. */
  readonly standings: readonly {
    readonly track: string;
    readonly state: string;
    readonly score: number;
    readonly banned: boolean;
  }[];
  /** The rows about the subject, by table. Tables with none are left out. */
  readonly records: Readonly<Record<string, readonly Evidence[]>>;
  /** When the subject acted on others, and what it wrote in its reports. Who they were is left out. */
  readonly acts: Readonly<Record<string, readonly Evidence[]>>;
}

const LATEST_DATE = 8.64e15;
const isTime = (column: string): boolean => /(?:^|_)(?:at|until)$/.test(column);

function shown(row: AnyRow, columns: readonly string[]): Evidence {
  const fields = columns.flatMap((column): [string, Json][] => {
    const cell = row[column] ?? null;
    // Blobs are sums of rows that are exported too.
    if (cell instanceof Uint8Array) return [];
    if (typeof cell === 'string') return [[column, jsonIn(cell) ?? cell]];
    if (cell === null || !isTime(column)) return [[column, cell]];
    return [[column, Math.abs(cell) > LATEST_DATE ? 'never' : new Date(cell).toISOString()]];
  });
  return Object.fromEntries(fields);
}

async function rowsNaming(reader: Reader, { table }: Holding, columns: readonly string[], names: readonly string[]) {
  const rows = new Map<string, AnyRow>();
  for (const column of columns)
    for (const name of names)
      for await (const page of pagesOf(reader, table, { [column]: name }, orderWithin(table, column)))
        for (const row of page) rows.set(JSON.stringify(cellsOf(row, table.key)), row);
  return rows;
}

/** In the order that they were written, if the table has one. */
function inOrder(rows: Iterable<AnyRow>, { table }: Holding): AnyRow[] {
  const serial = serialOf(table);
  return serial === undefined ? [...rows] : [...rows].sort((a, b) => Number(a[serial]) - Number(b[serial]));
}

async function mapped<Item>(items: readonly Item[], change: (item: Item) => Evidence): Promise<Evidence[]> {
  const changed: Evidence[] = [];
  for await (const [slice] of inSlices(items)) changed.push(...slice.map(change));
  return changed;
}

/** When the subject acted, and its own words, in which whom it acted on is withheld like any other account. */
function actOf(row: AnyRow, { table, about, authored }: Holding, mentions: Mentions): Evidence {
  const { subject } = mentions;
  const columns = Object.keys(table.columns).filter((column) => isTime(column) || row[column] === subject);
  const act = shown(row, columns);
  if (!authored || row[authored.by] !== subject) return act;
  const others = new ThirdParties(mentions);
  for (const column of about) others.add(row[column]);
  return { ...act, ...others.hideIn(shown(row, authored.words)) };
}

async function standingsOf({ store, policy }: Engine, subject: string, at: number) {
  const standings: SubjectExport['standings'][number][] = [];
  for (const each of policy.tracks.values()) {
    const profile = await loadProfile(store, subject, each);
    const { track, state, score, banned, evaluatedAt } = standingOf(subject, profile, each, at);
    if (banned || evaluatedAt !== null) standings.push({ track, state, score, banned });
  }
  return standings;
}

export async function exportSubject(
  engine: Engine,
  holdings: readonly Holding[],
  subject: string,
): Promise<SubjectExport> {
  const at = engine.now();
  const mentions = new Mentions(subject);
  const others = new ThirdParties(mentions);
  const found: [table: string, rows: Evidence[]][] = [];
  const acts: Record<string, Evidence[]> = {};
  for (const holding of holdings) {
    const { table, about, actors = [], withheld = [] } = holding;
    const columns = Object.keys(table.columns);
    const own = await rowsNaming(engine.store, holding, about, mentions.names);
    const records = await mapped(inOrder(own.values(), holding), (row) => {
      const hidden = [...withheld, ...actors.filter((column) => row[column] !== subject)];
      for (const column of actors) others.add(row[column]);
      return shown(
        row,
        columns.filter((column) => !hidden.includes(column)),
      );
    });
    if (records.length > 0) found.push([table.name, records]);
    const acted = await rowsNaming(engine.store, holding, actors, [subject]);
    for (const key of acted.keys()) if (own.has(key)) acted.delete(key);
    if (acted.size > 0)
      acts[table.name] = await mapped(inOrder(acted.values(), holding), (row) => actOf(row, holding, mentions));
  }
  const records: Record<string, Evidence[]> = {};
  for (const [table, rows] of found) records[table] = await mapped(rows, (row) => others.hideIn(row));
  return {
    subject,
    exportedAt: new Date(at).toISOString(),
    standings: await standingsOf(engine, subject, at),
    records,
    acts,
  };
}
