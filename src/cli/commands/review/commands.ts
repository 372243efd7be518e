import type { Command } from 'commander';
import { addAppeals } from './appeals.ts';
import { addCases } from './cases.ts';
import { addOverturns } from './overturns.ts';
import { addQueue } from './queue.ts';
import { addReports } from './reports.ts';
import { addStatement } from './statement.ts';

export function addReviewCommands(program: Command): void {
  addQueue(program);
  addCases(program);
  addReports(program);
  addStatement(program);
  addAppeals(program);
  addOverturns(program);
}
