import type { Command } from 'commander';
import type { Deed } from '../access/trail.ts';
import { messageOf } from '../core/errors.ts';
import { parseSubject } from '../core/subject.ts';
import { printable } from '../text/printable.ts';
import { actorOf, type PersonFlags, subjectOf } from './options.ts';
import { withEngine } from './with-engine.ts';
import { missingFileOf } from './with-wardline.ts';

const wordsOf = (command: Command): string[] => (command.parent ? [...wordsOf(command.parent), command.name()] : []);

/** Only the first argument, which says on what. Later ones are people's own words. */
function objectOf(command: Command): Pick<Deed, 'subject' | 'target'> {
  const given = [command.processedArgs[0] ?? []].flat().join(' ');
  // The record of an erasure must not bring the name back.
  if (given === '' || command.name() === 'erase') return {};
  if (command.registeredArguments[0]?.name() === 'subject') return { subject: parseSubject(subjectOf(given)) };
  return { target: printable(given, 300) };
}

/** Puts a command that a person has carried out on the audit trail, beside what people do through the API. */
export async function auditCommand(command: Command): Promise<void> {
  const flags = command.opts<PersonFlags & { readonly dryRun?: boolean }>();
  if (!command.options.some(({ long }) => long === '--actor') || flags.dryRun || flags.store === 'memory') return;
  // Such as `wardline allow` with no range, which only lists.
  if (command.registeredArguments.length > 0 && command.args.length === 0) return;
  if ((await missingFileOf(flags)) !== undefined) return;
  const { detailsOf, recordDeed } = await import('../access/trail.ts');
  const deed = { actor: printable(actorOf(flags), 128), via: 'command', action: wordsOf(command).join(' ') } as const;
  try {
    await withEngine(flags, 'writes', (engine) =>
      recordDeed(engine, { ...deed, ...objectOf(command), details: detailsOf({ ...flags }) }),
    );
  } catch (error) {
    process.stderr.write(`wardline: That was done, but the audit trail lacks it. ${printable(messageOf(error))}\n`);
  }
}
