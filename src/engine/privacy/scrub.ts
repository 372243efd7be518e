import { type Store, type Table, type Transaction, uniqueKeysOf } from '../../store/contract.ts';
import type { Holding } from '../holding.ts';
import type { Mentions } from './mentions.ts';
import { type AnyRow, cellsOf, pagesOf } from './pages.ts';

type Changes = Record<string, string>;

/** Changes some cells of a row. In an append-only table the row is put back under its own serial, so its place stays. */
export async function rewrite(transaction: Transaction, table: Table, row: AnyRow, changes: Changes): Promise<void> {
  const key = cellsOf(row, table.key);
  if (!table.appendOnly) await transaction.update(table, key, changes);
  else if ((await transaction.purge(table, key)) > 0) await transaction.upsert(table, [{ ...row, ...changes }]);
}

/** Locks whom the rows are about, and reads them again. */
export async function* lockedRows(
  transaction: Transaction,
  { table, about }: Pick<Holding, 'table' | 'about'>,
  rows: readonly AnyRow[],
): AsyncGenerator<AnyRow> {
  const subjects = rows.flatMap((row) => about.map((column) => row[column]).filter((cell) => typeof cell === 'string'));
  await transaction.lock([...new Set(subjects)]);
  for (const row of rows) yield* await transaction.find(table, { where: cellsOf(row, table.key) });
}

function changesTo(row: AnyRow, { actors = [], texts = [] }: Holding, mentions: Mentions, pseudonym: string) {
  let changes: Changes | undefined;
  for (const columns of [actors, texts]) {
    for (const column of columns) {
      const cell = row[column];
      if (typeof cell !== 'string') continue;
      const text = columns === actors ? mentions.replaceActor(cell, pseudonym) : mentions.replace(cell, pseudonym);
      if (text !== cell) changes = { ...changes, [column]: text };
    }
  }
  return changes;
}

async function collides(transaction: Transaction, table: Table, row: AnyRow, changes: Changes): Promise<boolean> {
  const changed = { ...row, ...changes };
  for (const columns of uniqueKeysOf(table)) {
    const isAtRisk = columns.some((column) => column in changes) && columns.every((column) => changed[column] !== null);
    if (isAtRisk && (await transaction.count(table, cellsOf(changed, columns))) > 0) return true;
  }
  return false;
}

async function scrubRow(
  transaction: Transaction,
  holding: Holding,
  row: AnyRow,
  mentions: Mentions,
  pseudonym: string,
) {
  // Somebody who came back and did the same again would otherwise run into the row from an earlier erasure.
  for (let copy = 1; ; copy++) {
    const changes = changesTo(row, holding, mentions, copy === 1 ? pseudonym : `${pseudonym}.${copy}`);
    if (!changes) return false;
    if (await collides(transaction, holding.table, row, changes)) continue;
    await rewrite(transaction, holding.table, row, changes);
    return true;
  }
}

function removeAuthored(store: Store, holding: Holding, rows: readonly AnyRow[], now: number): Promise<number> {
  const { table, authored } = holding;
  return store.transaction(async (transaction) => {
    let count = 0;
    for await (const row of lockedRows(transaction, holding, rows)) {
      count += await transaction.purge(table, cellsOf(row, table.key));
      await authored?.afterRemoval(transaction, row, now);
    }
    return count;
  });
}

export interface Scrubbed {
  /** Rows that the subject wrote about others. */
  readonly removed: number;
  readonly rewritten: number;
  /** Every spelling under which the subject may have rows of its own. */
  readonly names: readonly string[];
}

/**
 * Removes what the subject wrote about others, and puts the pseudonym wherever else a row about them names it. It reads
 * without the write lock, and takes the tables in order, so the ledger is clean before the snapshots that are copied
 * from it are looked at.
 */
export async function scrubMentions(
  store: Store,
  holdings: readonly Holding[],
  mentions: Mentions,
  pseudonym: string,
  now: number,
): Promise<Scrubbed> {
  const names = new Set(mentions.names);
  let removed = 0;
  let rewritten = 0;
  for (const holding of holdings) {
    const { table, about, actors = [], texts = [], authored } = holding;
    if (about.length + actors.length + texts.length === 0) continue;
    const isOwn = (row: AnyRow): boolean =>
      about.some((column) => {
        const cell = row[column];
        return typeof cell === 'string' && mentions.is(cell) && names.add(cell);
      });
    const isAuthored = (row: AnyRow): boolean => {
      const author = authored && row[authored.by];
      return typeof author === 'string' && mentions.is(author);
    };
    for await (const page of pagesOf(store, table)) {
      const written = page.filter(isAuthored);
      if (written.length > 0) removed += await removeAuthored(store, holding, written, now);
      const found = page.filter(
        (row) => !isOwn(row) && !isAuthored(row) && changesTo(row, holding, mentions, pseudonym),
      );
      if (found.length === 0) continue;
      rewritten += await store.transaction(async (transaction) => {
        let count = 0;
        for await (const row of lockedRows(transaction, holding, found))
          if (await scrubRow(transaction, holding, row, mentions, pseudonym)) count++;
        return count;
      });
    }
  }
  return { removed, rewritten, names: [...names] };
}
