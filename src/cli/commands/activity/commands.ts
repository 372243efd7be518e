import type { Command } from 'commander';
import { addFootprints } from './footprints.ts';
import { addRelated } from './related.ts';

export function addActivityCommands(program: Command): void {
  addFootprints(program);
  addRelated(program);
}
