import type { Command } from 'commander';
import { addUndo } from './undo.ts';

export function addUndoCommands(program: Command): void {
  addUndo(program);
}
