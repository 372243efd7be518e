import type { Command } from 'commander';
import { addApply, addRollback } from './change.ts';
import { addHistory, addShow } from './read.ts';

export function addPolicyCommands(program: Command): void {
  const policy = program
    .command('policy')
    .summary("show and change the store's policy")
    .description('Each change is a numbered version, which every process without a policy of its own follows.');
  addShow(policy);
  addHistory(policy);
  addApply(policy);
  addRollback(policy);
}
