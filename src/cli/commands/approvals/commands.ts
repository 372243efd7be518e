import type { Command } from 'commander';
import { addApprovalDecision } from './decide.ts';
import { addApprovalList } from './list.ts';
import { addApprovalShow } from './show.ts';

export function addApprovalCommands(program: Command): void {
  const approvals = program
    .command('approvals')
    .summary("list and decide a model's held tool calls")
    .description('A held call waits here for a person. Once it is approved, the app that holds the tool runs it.');
  addApprovalList(approvals);
  addApprovalShow(approvals);
  addApprovalDecision(approvals, 'approve');
  addApprovalDecision(approvals, 'reject');
}
