import type { Severity } from '../../core/signal.ts';
import type { SubjectInput } from '../../core/subject.ts';
import type { Flag, FlagState, RecordInput } from '../../review/flags/flag.ts';
import type { FlagPage } from '../../review/flags/queries.ts';

export type { Flag, FlagPage, FlagState, RecordInput };

interface OnTrack {
  /** Default: `default`. */
  readonly track?: string;
}

interface OnAnyTrack {
  /** Default: every track. */
  readonly track?: string;
}

export interface FlagOptions extends OnTrack {
  readonly reason?: string;
  /** Default: `hard`. */
  readonly severity?: Severity;
  /** Any JSON, up to 16 KiB. Fields named like secrets are redacted. */
  readonly evidence?: object;
  /** Whose record it is. The flag is exported and erased with them. They are not scored. */
  readonly owner?: SubjectInput;
}

export interface FlagDecision extends OnTrack {
  /** Who decided. It is recorded. */
  readonly actor: string;
  readonly note?: string;
}

export interface FlagFilter extends OnAnyTrack {
  readonly record?: RecordInput;
  readonly owner?: SubjectInput;
  readonly state?: FlagState;
  /** Default: 100. */
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string;
}

/** Keeps the order of the list, and makes one query for each 1,000 records. */
interface RecordFilter {
  <Item extends RecordInput>(records: readonly Item[], options?: OnAnyTrack): Promise<Item[]>;
  <Item>(items: readonly Item[], options: OnAnyTrack & { record(item: Item): RecordInput }): Promise<Item[]>;
}

export interface FlagCalls {
  /** Marks on the app's own records, such as a post or a run. */
  readonly flags: {
    /** Marks a record invalid, or updates its open flag. A person's decision stands, and is what comes back. */
    flag(record: RecordInput, options?: FlagOptions): Promise<Flag>;
    /** Upholds the record's newest flag. Null if it has none. */
    confirm(record: RecordInput, decision: FlagDecision): Promise<Flag | null>;
    /** Dismisses the record's newest flag. Null if it has none. */
    clear(record: RecordInput, decision: FlagDecision): Promise<Flag | null>;
    /** Removes the automatic flag and leaves decided ones. Resolves to whether there was one. */
    remove(record: RecordInput, options?: OnTrack): Promise<boolean>;
    isFlagged(record: RecordInput, options?: OnAnyTrack): Promise<boolean>;
    readonly onlyValid: RecordFilter;
    readonly onlyFlagged: RecordFilter;
    list(filter?: FlagFilter): Promise<FlagPage>;
  };
}
