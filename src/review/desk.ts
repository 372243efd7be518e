import type { Engine } from '../engine/engine.ts';
import type { Appeal } from './appeals/appeal.ts';
import type { Case } from './cases/case.ts';
import type { ReviewPolicy } from './settings.ts';

export interface ReviewEvents {
  /** A case was opened for review. */
  case: Case;
  /** A case was decided or withdrawn. */
  caseClosed: Case;
  /** An appeal was filed or has ended: see its `status`. */
  appeal: Appeal;
}

/** What the parts of the review desk work with. */
export interface Desk {
  readonly engine: Engine;
  policy(): ReviewPolicy;
  isRequestDetector(name: string): boolean;
  /** Stores what the request guard has found, which must not overtake a decision and undo it. */
  saveFindingsAbout(subject: string): Promise<unknown>;
  emit<Name extends keyof ReviewEvents>(name: Name, event: ReviewEvents[Name]): void;
}
