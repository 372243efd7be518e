import type { Command } from 'commander';

export function addFlagCommands(_program: Command): void {}
