import type { SubjectInput } from '../../core/subject.ts';
import type { AppealCalls } from '../../review/appeals/calls.ts';
import type { CaseCalls } from '../../review/cases/calls.ts';
import type { MeasureOptions } from '../../review/find-measure.ts';
import type { OverturnRate } from '../../review/overturns/tables.ts';
import type { ReportCalls } from '../../review/reports/calls.ts';
import type { Statement } from '../../review/statement/statement.ts';

export type { Appeal } from '../../review/appeals/appeal.ts';
export type { AppealDecision } from '../../review/appeals/calls.ts';
export type { CaseFile } from '../../review/cases/calls.ts';
export type { Case } from '../../review/cases/case.ts';
export type { CaseDecision } from '../../review/cases/decide.ts';
export type { ReviewEvents } from '../../review/desk.ts';
export type { UserReport } from '../../review/reports/report.ts';
export type { OverturnRate, Statement };

export interface ReviewCalls {
  /** Whether a case is pending. */
  needsReview(subject: SubjectInput, options?: { readonly track?: string }): Promise<boolean>;
  readonly cases: CaseCalls;
  /** Users' reports about each other. */
  readonly reports: ReportCalls;
  readonly appeals: AppealCalls;
  /** The statement of reasons to show a subject; null if nothing was decided against them. */
  statement(subject: SubjectInput, options?: MeasureOptions): Promise<Statement | null>;
  /** For each detector and rule, how often people overturned it. The most overturned come first. */
  overturns(options?: { readonly track?: string }): Promise<OverturnRate[]>;
}
