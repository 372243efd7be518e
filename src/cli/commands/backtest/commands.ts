import type { Command } from 'commander';
import { addBacktest } from './backtest.ts';

export function addBacktestCommands(program: Command): void {
  addBacktest(program);
}
