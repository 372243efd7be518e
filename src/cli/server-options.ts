import { type Command, Option } from 'commander';
import { DAY, parseDuration } from '../core/duration.ts';
import { InputError } from '../core/errors.ts';
import { type StoreFlags, withStoreFlags } from './options.ts';

export interface ServerFlags extends StoreFlags {
  readonly listen: string;
  readonly grace: string;
  readonly trustProxy?: string[];
  readonly forwardedHeader?: string;
  readonly adminListen?: string;
  readonly publicUrl?: string;
  readonly statementListen?: string;
  readonly statementUrl?: string;
}

/** A timer holds no more. */
const LONGEST_WAIT = 24 * DAY;

/** For a flag that takes several values, repeated or with commas. */
export const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(',').map((each) => each.trim()),
];

export const adminListenOption = (): Option =>
  new Option('--admin-listen <host:port>', 'serve the console and the API there too, outside the guard');

export function withServerFlags(command: Command, listen: string): Command {
  return withStoreFlags(
    command
      .option(
        '--listen <host:port>',
        'where to listen; a port alone is on loopback, and port 0 is any free one',
        listen,
      )
      .option('--public-url <url>', "the console's address as a browser sees it (default: from each request)")
      .option('--statement-listen <host:port>', 'serve the public statement page there, and nothing else')
      .option('--statement-url <url>', "the statement page's public address (default: the console's /statement)")
      // Docker waits ten seconds before it kills, and the findings have yet to be stored.
      .option('--grace <time>', 'how long open requests get after SIGTERM or SIGINT', '8s'),
  );
}

export function waitOf(argument: string, flag: string): number {
  const milliseconds = parseDuration(argument, flag);
  if (milliseconds > LONGEST_WAIT) throw new InputError(flag, 'can be 24d at most.');
  return milliseconds;
}
