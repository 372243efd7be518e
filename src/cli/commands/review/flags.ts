import type { Command } from 'commander';
import { countOf, type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';

export interface PageFlags extends StoreFlags {
  readonly track?: string;
  readonly after?: string;
  readonly limit: string;
}

export interface ListFlags<Status> extends PageFlags {
  readonly subject?: string;
  readonly status?: Status;
}

export const withActor = (command: Command): Command =>
  withStoreFlags(command.option('--actor <name>', 'the moderator (default: your user name)'));

export function withPageFlags(command: Command): Command {
  return withStoreFlags(
    command
      .option('--track <name>', 'one track only (default: all)')
      .option('--limit <count>', 'how many to list', '50')
      .option('--after <cursor>', 'go on from the page before'),
  );
}

export function withListFlags(command: Command, statuses: string): Command {
  return withPageFlags(command.option('--subject <subject>', 'one subject only').option('--status <status>', statuses));
}

export const pageOf = ({ track, after, limit }: PageFlags) => ({ track, after, limit: countOf(limit, '--limit') });

export function filterOf<Status>(flags: ListFlags<Status>) {
  return { ...pageOf(flags), status: flags.status, subject: flags.subject && subjectOf(flags.subject) };
}

/** Where a list that is paged by id goes on; null if this page was not full. */
export function nextAfter(items: readonly { readonly id: string }[], limit: number): string | null {
  return items[limit - 1]?.id ?? null;
}
