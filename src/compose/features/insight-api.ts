import type { Entry } from '../../core/entry.ts';
import type { SubjectInput } from '../../core/subject.ts';
import type { Outcome, Verdict } from '../../core/verdict.ts';
import type { Page } from '../../engine/insight/cursor.ts';
import type { Curve } from '../../engine/insight/curve.ts';
import type { Feed } from '../../engine/insight/feed.ts';
import type { LedgerOverview } from '../../engine/insight/overview.ts';
import type { Period } from '../../engine/insight/periods.ts';
import type { SubjectSearch } from '../../engine/insight/search.ts';
import type { TimelineItem } from '../../engine/insight/subject-timeline.ts';
import type { VerdictInForce } from '../../engine/insight/verdicts.ts';

export type { Curve } from '../../engine/insight/curve.ts';
export type { SubjectSummary } from '../../engine/insight/directory.ts';
export type { Feed, LedgerItem } from '../../engine/insight/feed.ts';
export type { TimelineItem } from '../../engine/insight/subject-timeline.ts';
export type { VerdictInForce } from '../../engine/insight/verdicts.ts';

export interface Overview extends LedgerOverview {
  /** What waits for a person now. */
  readonly pending: Readonly<Record<'cases' | 'appeals' | 'approvals' | 'deadLetters', number>>;
}

export interface SearchResult extends SubjectSearch {
  /** The case, appeal or approval whose id the query is. Its subject is then among the items. */
  readonly records: readonly {
    readonly kind: 'case' | 'appeal' | 'approval';
    readonly id: string;
    readonly subject: string | null;
    readonly status: string;
  }[];
}

interface Paging {
  /** From 1 to 200. Default: 20 subjects, or 50 of anything else. */
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string;
}

export interface InsightCalls {
  /** The queries behind the console. */
  readonly insight: {
    /** The three doors over time, with exact totals. Default period: `24h`. */
    overview(options?: { readonly period?: Period }): Promise<Overview>;
    /** What any process has written to the ledger since `after`, or without it the newest entries. */
    feed(options?: Paging): Promise<Feed>;
    /** Finds subjects by name, id or the start of either, by address, or by a record's id. With no `q`, lists all. */
    search(options?: Paging & { readonly q?: string }): Promise<SearchResult>;
    /** A subject's entries on every track, the last written first. */
    timeline(
      subject: SubjectInput,
      options?: Paging & { readonly track?: string; readonly kind?: Entry['kind'] },
    ): Promise<Page<TimelineItem>>;
    /** A score's past and forecast. Default period: since the first signal. */
    curve(subject: SubjectInput, options?: { readonly track?: string; readonly period?: Period }): Promise<Curve>;
    /** The challenges and bans in force: permanent ones first, then those that end last. */
    verdicts(
      options?: Paging & { readonly track?: string; readonly outcome?: Outcome; readonly source?: Verdict['source'] },
    ): Promise<Page<VerdictInForce>>;
  };
}
