import type { Command } from 'commander';
import { formatTime } from '../../../core/duration.ts';
import { parseLabel } from '../../../core/input.ts';
import { table } from '../../../text/table.ts';
import { actorOf, type PersonFlags, type StoreFlags, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withEngine } from '../../with-engine.ts';
import { roleOption, withActorFlags } from '../users/flags.ts';

const HEADING = ['Name', 'Role', 'Made by', 'Last used', 'Expires'];

const tokens = () => import('../../../access/tokens.ts');
const when = (time: number | null): string => (time === null ? 'never' : formatTime(time));

async function list(flags: StoreFlags): Promise<void> {
  const { listTokens } = await tokens();
  const found = await withEngine(flags, 'reads', ({ store }) => listTokens(store, {}));
  const rows = found.map((token) => [
    token.name,
    token.role,
    token.createdBy,
    when(token.usedAt),
    when(token.expiresAt),
  ]);
  await print(flags, { tokens: found }, rows.length === 0 ? ['No tokens.'] : table(HEADING, rows));
}

async function add(name: string, flags: PersonFlags & { readonly role: string; readonly duration?: string }) {
  const { addToken } = await tokens();
  const { role, duration } = flags;
  const actor = parseLabel(actorOf(flags), '--actor');
  const made = await withEngine(flags, 'writes', (engine) => addToken(engine, { name, role, duration }, actor));
  await print(flags, made, [made.token]);
}

async function revoke(name: string, flags: PersonFlags): Promise<void> {
  const { revokeToken } = await tokens();
  const token = await withEngine(flags, 'writes', (engine) => revokeToken(engine, name));
  await print(flags, token, [`Revoked ${token.name}.`]);
}

export function addTokenCommands(program: Command): void {
  const parent = program
    .command('tokens')
    .summary('manage the tokens of the HTTP API')
    .description('Programs send a token as "Authorization: Bearer TOKEN".')
    .addHelpText('after', '\nExample:\n  wardline tokens add shop --role service');
  const about = (name: string, description: string): Command =>
    withActorFlags(parent.command(name).description(description).argument('<name>', 'the records call it token:NAME'));

  withStoreFlags(parent.command('list').description('Lists the tokens, without their secrets.')).action(list);
  about('add', 'Makes a token and prints it. It cannot be shown again.')
    .addOption(roleOption().makeOptionMandatory())
    .option('--duration <time>', 'how long it works, such as 90d (default: until it is revoked)')
    .action(add);
  about('revoke', 'Revokes a token, in every process at once.').action(revoke);
}
