import type { Command } from 'commander';
import { DAY, parseDuration } from '../core/duration.ts';
import { InputError } from '../core/errors.ts';
import { type StoreFlags, withStoreFlags } from './options.ts';

export interface ServerFlags extends StoreFlags {
  readonly listen: string;
  readonly grace: string;
  readonly trustProxy?: string[];
  readonly forwardedHeader?: string;
}

/** A timer holds no more. */
const LONGEST_WAIT = 24 * DAY;

/** For a flag that takes several values, repeated or with commas. */
export const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(',').map((each) => each.trim()),
];

export function withServerFlags(command: Command, listen: string): Command {
  return withStoreFlags(
    command
      .option(
        '--listen <host:port>',
        'where to listen; a port alone is on loopback, and port 0 is any free one',
        listen,
      )
      // Docker waits ten seconds before it kills, and the findings have yet to be stored.
      .option('--grace <time>', 'how long open requests get after SIGTERM or SIGINT', '8s'),
  );
}

export function waitOf(argument: string, flag: string): number {
  const milliseconds = parseDuration(argument, flag);
  if (milliseconds > LONGEST_WAIT) throw new InputError(flag, 'can be 24d at most.');
  return milliseconds;
}
