import type { Command } from 'commander';
import { addAudit } from './audit.ts';
import { addPurge } from './purge.ts';
import { addRedact } from './redact.ts';
import { addSanitize } from './sanitize.ts';
import { addScreen } from './screen.ts';

export function addAiCommands(program: Command): void {
  for (const add of [addScreen, addSanitize, addRedact, addAudit, addPurge]) add(program);
}
