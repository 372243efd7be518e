import type { Columns, Table, Transaction } from '../store/contract.ts';
import type { Engine } from './engine.ts';
import type { Duration } from './policy/settings.ts';
import type { Strategy } from './privacy/settings.ts';

/** One run of a sweep. What dates from before `cutoff` is to go. */
export interface Sweeping {
  readonly engine: Engine;
  readonly holdings: readonly Holding[];
  readonly cutoff: number;
  readonly now: number;
  /** For a sweep that can anonymise rows as well as remove them. */
  readonly strategy: Strategy;
  readonly dryRun: boolean;
  /** Runs and records `work`, which gives how many it removed. A dry run only counts how many were `found`. */
  remove(found: number, work?: (transaction: Transaction) => Promise<number>): Promise<void>;
}

/** Retention that takes more than the age of a row: emptying some cells, say, or sparing what is in force. */
export interface Sweep {
  readonly kind: string;
  /** Unless `privacy.retention` says otherwise. With none, the term is the policy's own `retention`. */
  readonly keepFor?: Duration;
  run(sweeping: Sweeping): Promise<void>;
}

/** What a table holds about people. Export, erasure and retention work from this, so every table must have one. */
export interface Holding<Column extends string = string> {
  readonly table: Table;
  /** Columns that name whom a row is about. Such rows are exported and erased with that subject. Index them. */
  readonly about: readonly Column[];
  /** Columns that may name a subject who acted, such as a moderator. Erasure puts a pseudonym there and keeps the row. */
  readonly actors?: readonly Column[];
  /** Rows that are an actor's own words about somebody else. Erasure removes them, and an export has the `words`. */
  readonly authored?: {
    /** One of `actors`. */
    readonly by: Column;
    readonly words: readonly Column[];
    /** Corrects what rested on a row, in the transaction that removed it. Whom it was about is locked. */
    afterRemoval(transaction: Transaction, row: Readonly<Record<string, unknown>>, now: number): Promise<void>;
  };
  /** Text or JSON in which a row about somebody else may name the subject. Erasure puts the pseudonym there too. */
  readonly texts?: readonly Column[];
  /** Columns that an export leaves out, because they would give away somebody else, such as who reported. */
  readonly withheld?: readonly Column[];
  /**
   * Rows go once the time in `since` is older than the policy keeps their `kind`; a null there keeps the row.
   * A table that prunes itself, or holds nothing that ages, says why in `unneeded`.
   */
  readonly retention:
    | { readonly kind: string; readonly since: Column; readonly keepFor: Duration }
    | { readonly unneeded: string };
  /** Its rows only restate ledger entries, so they go too when an idle address is forgotten. */
  readonly followsLedger?: boolean;
  readonly sweeps?: readonly Sweep[];
}

export function defineHolding<Of extends Columns>(
  holding: Holding<NoInfer<keyof Of & string>> & { readonly table: Table<Of> },
): Holding {
  return holding;
}
