import type { Command } from 'commander';
import { countOf, type StoreFlags, withStoreFlags } from '../../options.ts';

export interface PageFlags extends StoreFlags {
  readonly limit: string;
  readonly before?: string;
}

export function withPageFlags(command: Command): Command {
  return withStoreFlags(
    command.option('--limit <count>', 'records to list', '20').option('--before <id>', 'list those before this one'),
  );
}

export function pageOf({ limit, before }: PageFlags): { limit: number; before: number | undefined } {
  return { limit: countOf(limit, '--limit'), before: before === undefined ? undefined : countOf(before, '--before') };
}
