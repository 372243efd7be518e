import type { Command } from 'commander';
import { addErase } from './erase.ts';
import { addErasures } from './erasures.ts';
import { addExport } from './export.ts';
import { addPrune } from './prune.ts';
import { addPrunings } from './prunings.ts';

export function addPrivacyCommands(program: Command): void {
  addExport(program);
  addErase(program);
  addErasures(program);
  addPrune(program);
  addPrunings(program);
}
