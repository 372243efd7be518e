import type { UndoReport } from '../../engine/undo/report.ts';
import type { UndoOptions } from '../../engine/undo/request.ts';

export type { UndoneSubject, UndoReport } from '../../engine/undo/report.ts';
export type { UndoOptions, UndoProgress } from '../../engine/undo/request.ts';

export interface UndoCalls {
  /**
   * Takes back what one detector or rule produced in a period. Subjects then stand as if it had not happened, and the
   * actions of the states that they leave are undone. If it is interrupted, call it again.
   */
  undo(options: UndoOptions): Promise<UndoReport>;
}
