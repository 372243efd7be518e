import { userInfo } from 'node:os';
import { type Command, Option } from 'commander';
import { readAddress } from '../core/address.ts';
import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';

export interface StoreFlags {
  readonly store?: string;
  readonly tablePrefix?: string;
  readonly policy?: string;
  readonly json?: boolean;
}

export interface PersonFlags extends StoreFlags {
  readonly actor?: string;
  readonly reason?: string;
}

export const jsonOption = (): Option => new Option('--json', 'print the result as JSON');
export const trackOption = (): Option =>
  new Option('--track <name>', 'the track (default: http for an address, else default)');
export const tablePrefixOption = (): Option =>
  new Option('--table-prefix <prefix>', "what the tables' names start with (default: wardline_)");

export function withStoreFlags(command: Command): Command {
  return command
    .addOption(new Option('--store <store>', 'the store (default: sqlite:./wardline.db)').env('WARDLINE_STORE'))
    .addOption(new Option('--policy <file>', "the policy (default: the store's newest)").env('WARDLINE_POLICY'))
    .addOption(tablePrefixOption())
    .addOption(jsonOption());
}

export function withPersonFlags(command: Command): Command {
  return withStoreFlags(
    command
      .option('--reason <text>', 'why, for the record')
      .option('--actor <name>', 'who decides (default: your user name)'),
  );
}

export function actorOf({ actor }: PersonFlags): string {
  try {
    return actor ?? (process.env.SUDO_USER || userInfo().username);
  } catch {
    // A container's user often has no name.
    return 'command line';
  }
}

/** On the command line a bare address is a subject too, and a mistyped one gets the error that fits an address. */
export function subjectOf(argument: string): string {
  return readAddress(argument) || /^[\d.:/*]+$|^[\da-f]{0,4}:[\da-f]*:[\da-f:./]*$/i.test(argument)
    ? `ip:${argument}`
    : argument;
}

export function countOf(argument: string, flag: string): number {
  if (/^[1-9]\d{0,8}$/.test(argument)) return Number(argument);
  throw new InputError(flag, `${quoted(argument)} is not a whole number above zero.`);
}
