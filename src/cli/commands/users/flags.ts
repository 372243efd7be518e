import { type Command, Option } from 'commander';
import { ROLES } from '../../../access/roles.ts';
import { type PersonFlags, withStoreFlags } from '../../options.ts';

export interface LinkFlags extends PersonFlags {
  readonly url: string;
}

export const roleOption = (): Option => new Option('--role <role>', ROLES.join(', '));
export const urlOption = (): Option =>
  new Option('--url <url>', "the console's address").default('http://127.0.0.1:8700');

export const withActorFlags = (command: Command): Command =>
  withStoreFlags(command.option('--actor <name>', 'who does this (default: your user name)'));

export async function consoleUrlOf({ url }: LinkFlags): Promise<string> {
  return (await import('../../../server/access/arrival.ts')).parseBaseUrl(url, '--url');
}
