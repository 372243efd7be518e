import type { Command } from 'commander';
import type { OneTimeLink } from '../../../access/links.ts';
import type { User } from '../../../access/users.ts';
import { formatTime } from '../../../core/duration.ts';
import { table } from '../../../text/table.ts';
import { type PersonFlags, type StoreFlags, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withEngine } from '../../with-engine.ts';
import { consoleUrlOf, type LinkFlags, roleOption, urlOption, withActorFlags } from './flags.ts';

const users = () => import('../../../access/users.ts');
const links = () => import('../../../access/links.ts');

const describe = ({ name, role, subject }: User): string => `${name} (${[role, subject].filter(Boolean).join(', ')})`;
const linkLines = ({ url, expiresAt }: OneTimeLink): string[] => [
  `This link signs them in once, until ${formatTime(expiresAt)}, and lets them set a password:`,
  url,
];

async function list(flags: StoreFlags): Promise<void> {
  const { listUsers } = await users();
  const found = await withEngine(flags, 'reads', ({ store }) => listUsers(store, {}));
  const rows = found.map(({ name, role, subject, signedInAt }) => [
    name,
    role,
    subject ?? '',
    signedInAt === null ? 'never' : formatTime(signedInAt),
  ]);
  await print(
    flags,
    { users: found },
    rows.length === 0 ? ['No users.'] : table(['Name', 'Role', 'Subject', 'Signed in'], rows),
  );
}

async function add(
  name: string,
  flags: LinkFlags & { readonly role: string; readonly subject?: string },
): Promise<void> {
  const [{ addUser }, { signInLink }, base] = await Promise.all([users(), links(), consoleUrlOf(flags)]);
  const added = await withEngine(flags, 'writes', async (engine) => ({
    user: await addUser(engine, { name, role: flags.role, subject: flags.subject }),
    link: await signInLink(engine, name, base),
  }));
  await print(flags, added, [`Added ${describe(added.user)}.`, ...linkLines(added.link)]);
}

async function change(
  name: string,
  flags: PersonFlags & { readonly role?: string; readonly subject?: string | false },
) {
  const { changeUser } = await users();
  const changes = { role: flags.role, subject: flags.subject === false ? null : flags.subject };
  const user = await withEngine(flags, 'writes', (engine) => changeUser(engine, name, changes));
  await print(flags, user, [`Now ${describe(user)}.`]);
}

async function link(name: string, flags: LinkFlags): Promise<void> {
  const [{ signInLink }, base] = await Promise.all([links(), consoleUrlOf(flags)]);
  const made = await withEngine(flags, 'writes', (engine) => signInLink(engine, name, base));
  await print(flags, made, linkLines(made));
}

async function lockOut(name: string, flags: PersonFlags): Promise<void> {
  const sessions = await import('../../../access/sessions.ts');
  const user = await withEngine(flags, 'writes', (engine) => sessions.lockOut(engine, name));
  await print(flags, user, [
    `${user.name} has no password, session or link now. "wardline users link" lets them back in.`,
  ]);
}

async function remove(name: string, flags: PersonFlags): Promise<void> {
  const { removeUser } = await users();
  const user = await withEngine(flags, 'writes', (engine) => removeUser(engine, name));
  await print(flags, user, [`Removed ${describe(user)}.`]);
}

export function addUserCommands(program: Command): void {
  const parent = program
    .command('users')
    .summary('manage who can sign in to the console')
    .description('Users sign in to the console. Each sets their own password, through a link.')
    .addHelpText('after', '\nExample:\n  wardline users add night-shift --role moderator');
  const about = (name: string, description: string): Command =>
    withActorFlags(parent.command(name).description(description).argument('<name>', 'what they sign in with'));
  const subject = ['--subject <subject>', 'who they are on the site, such as user:42'] as const;

  withStoreFlags(parent.command('list').description('Lists the users.')).action(list);
  about('add', 'Adds a user, and prints a link that signs them in.')
    .addOption(roleOption().makeOptionMandatory())
    .option(...subject)
    .addOption(urlOption())
    .action(add);
  about('change', "Changes a user's role or subject.")
    .addOption(roleOption())
    .option(...subject)
    .option('--no-subject', 'tie them to none')
    .action(change);
  about('link', 'Prints a link that signs a user in once, as for a lost password.').addOption(urlOption()).action(link);
  about('lock-out', "Ends a user's password, sessions and link.").action(lockOut);
  about('remove', 'Removes a user, unless they are the last admin.').action(remove);
}
