import type { Command } from 'commander';
import { countOf, type StoreFlags } from '../../options.ts';

/** These commands are about the stored policy, whatever `--policy` or its variable says. */
export const storeOf = ({ store, tablePrefix }: StoreFlags): StoreFlags => ({ store, tablePrefix });

export const versionOf = (argument: string, name: string): number => (argument === '0' ? 0 : countOf(argument, name));

export function withoutPolicyFlag(command: Command): Command {
  command.options.find(({ long }) => long === '--policy')?.hideHelp();
  return command;
}
