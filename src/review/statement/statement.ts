import type { MeasureKind } from '../appeals/appeal.ts';
import type { StatementFact } from './facts.ts';

/** Why something was done to a subject, fit to show them. It holds no score, threshold, rule, note or person's name. */
export interface Statement {
  readonly subject: string;
  readonly decision: MeasureKind;
  /** Whether no person took part in the decision. */
  readonly automatic: boolean;
  readonly decidedAt: number;
  /** False for a penalty that restricts nothing, and for a ban that is over. */
  readonly inForce: boolean;
  /** Null if it has no set end. For a restriction it is a forecast, rounded up to a UTC day. */
  readonly endsAt: number | null;
  readonly facts: readonly StatementFact[];
  /** What the moderator wrote for the subject. */
  readonly message: string | null;
  /** The id of the case, if there was one. */
  readonly case: string | null;
  readonly appeal: {
    /** An appeal can be filed only while this is `open`. */
    readonly status: 'open' | 'pending' | 'rejected' | 'upheld' | 'closed';
    /** If `open`: the last moment to appeal, or null while the measure is in force. If `rejected`: when it opens again. */
    readonly until: number | null;
    readonly how: string;
    /** What the moderator who heard the last appeal wrote for the subject. */
    readonly message: string | null;
  };
  /** All of this in English, as plain text with no control codes. */
  readonly text: string;
}
