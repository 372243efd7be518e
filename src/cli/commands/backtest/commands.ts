import type { Command } from 'commander';

export function addBacktestCommands(_program: Command): void {}
