import type { Command } from 'commander';
import { addFlagAdd } from './add.ts';
import { addFlagDecision } from './decide.ts';
import { addFlagList } from './list.ts';
import { addFlagRemove } from './remove.ts';

export function addFlagCommands(program: Command): void {
  const flags = program
    .command('flags')
    .summary('mark records as invalid, and decide on the marks')
    .description("Flags mark the app's own records, such as post:981, as invalid on a track.");
  addFlagList(flags);
  addFlagAdd(flags);
  addFlagDecision(flags, 'confirm');
  addFlagDecision(flags, 'clear');
  addFlagRemove(flags);
}
