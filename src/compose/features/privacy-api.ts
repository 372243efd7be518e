import type { SubjectInput } from '../../core/subject.ts';
import type { ErasureRecord } from '../../engine/privacy/erase.ts';
import type { SubjectExport } from '../../engine/privacy/export.ts';
import type { Pruning } from '../../engine/upkeep/retention.ts';

export type { ErasureRecord, Pruning, SubjectExport };

export interface EraseOptions {
  /** Who decided. It is recorded, as the pseudonym if it is the subject itself. */
  readonly actor: string;
  readonly reason?: string;
  /** Ends the subject's bans too. Default: false, so that asking for deletion is no way out of one. */
  readonly liftBan?: boolean;
}

export interface Erasure extends ErasureRecord {
  /** The bans that were in force, and that `ban` says were kept or lifted. */
  readonly bans: readonly { readonly track: string; readonly expiresAt: number | null }[];
  /** The actions, such as `restrict`, that are in force in your app. Erasure runs no hook to undo them. */
  readonly actions: readonly { readonly track: string; readonly action: string }[];
  /** Why it is not `complete`. */
  readonly problem: string | null;
}

interface Page {
  /** Default: 100. */
  readonly limit?: number;
  /** The last `id` of the page before. */
  readonly before?: number;
}

export interface PrivacyCalls {
  /** Removes a subject from the store and from every process. A ban stays, under a keyed hash. */
  erase(subject: SubjectInput, options: EraseOptions): Promise<Erasure>;
  readonly privacy: {
    /** All that is held about a subject, without the names of those who reported or judged it. */
    export(subject: SubjectInput): Promise<SubjectExport>;
    /** The same for a spreadsheet. Excel expects `;` where the decimal mark is a comma. */
    exportCsv(subject: SubjectInput, options?: { readonly separator?: ',' | ';' }): Promise<string>;
    /** Applies retention now. A dry run only counts. */
    prune(options: { readonly actor: string; readonly reason?: string; readonly dryRun?: boolean }): Promise<Pruning>;
    /** Newest first. */
    erasures(filter?: Page & { readonly subject?: SubjectInput }): Promise<ErasureRecord[]>;
    /** Newest first. */
    prunings(filter?: Page): Promise<(Pruning & { readonly id: number })[]>;
  };
}
