import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import type { Driver } from './dialect.ts';

/** Throws if Wardline's tables are there only under another prefix. A second set would take bans that no app sees. */
export async function refuseOtherPrefix({ dialect, name, read }: Driver, prefix: string): Promise<void> {
  const prefixes = (await read(dialect.listColumns)).rows
    .filter(({ table, column }) => column === 'idempotency_id' && String(table).endsWith('ledger'))
    .map(({ table }) => String(table).slice(0, -'ledger'.length));
  if (prefixes.length === 0 || prefixes.includes(prefix)) return;
  const found = prefixes.map((each) => quoted(each)).join(' and ');
  throw new InputError('tablePrefix', `the tables in ${name} start with ${found}.`, 'Name the one that your app uses.');
}
