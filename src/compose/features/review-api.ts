import type { SubjectInput } from '../../core/subject.ts';
import type { Case, CaseStatus } from '../../review/cases.ts';

export type { Case };

export interface ReviewEvents {
  /** A case was opened for review. */
  case: Case;
}

export interface ReviewCalls {
  /** Whether a case is pending. */
  needsReview(subject: SubjectInput, options?: { readonly track?: string }): Promise<boolean>;
  readonly cases: {
    /** Oldest first; 100 unless `limit` says otherwise. */
    list(filter?: { subject?: SubjectInput; track?: string; status?: CaseStatus; limit?: number }): Promise<Case[]>;
  };
}
