import type { Transaction } from '../../store/contract.ts';
import type { Command } from '../commit-group.ts';
import { PROFILES } from '../profiles.ts';
import { profileRowOf } from './kept-profile.ts';
import { findPseudonyms, type Pseudonyms } from './pseudonyms.ts';
import { ERASURES, KEPT_BANS } from './tables.ts';

/** A command that nobody waits for, and that may reach the store long after it was made. */
export interface LateCommand extends Command {
  /** The last erasure that its process knew of when it was made. */
  readonly lastErasure: number;
}

const isLate = (command: Command): command is LateCommand => 'lastErasure' in command;

/** Whether an erasure came first, so that nothing of the command was stored. */
export const wasOvertaken = (command: Command): boolean => 'overtaken' in command;

async function withoutOvertaken(
  transaction: Transaction,
  commands: readonly Command[],
  pseudonyms: Pseudonyms,
): Promise<readonly Command[]> {
  const late = commands.filter(isLate);
  if (late.length === 0) return commands;
  const seq = { gt: Math.min(...late.map(({ lastErasure }) => lastErasure)) };
  const erasures = await transaction.find(ERASURES, { where: { seq } });
  if (erasures.length === 0) return commands;
  return commands.map((command) => {
    if (!isLate(command)) return command;
    const subject = pseudonyms.of(command.subject);
    if (!erasures.some(({ seq, pseudonym }) => pseudonym === subject && seq > command.lastErasure)) return command;
    // Every command needs a result, and settling a subject with no profile writes nothing.
    return { ...command, subject, change: { kind: 'settle' }, overtaken: true };
  });
}

async function restoreBans(transaction: Transaction, commands: readonly Command[], pseudonyms: Pseudonyms) {
  const named = commands.map((command) => ({ command, pseudonym: pseudonyms.of(command.subject) }));
  const where = { pseudonym: { in: [...new Set(named.map(({ pseudonym }) => pseudonym))] } };
  for (const kept of await transaction.find(KEPT_BANS, { where })) {
    const { pseudonym, track } = kept;
    const own = named.find((each) => each.pseudonym === pseudonym && each.command.track.name === track)?.command;
    if (!own) continue;
    await transaction.remove(KEPT_BANS, { pseudonym, track });
    if (kept.ends_at > own.at) await transaction.upsert(PROFILES, [profileRowOf(own.subject, kept)]);
  }
}

/**
 * Readies commands whose subjects are locked. Those that an erasure has overtaken come to nothing, and a subject who is
 * written about anew gets back the ban that was kept under its pseudonym.
 */
export async function afterErasures(transaction: Transaction, given: readonly Command[]): Promise<readonly Command[]> {
  const pseudonyms = await findPseudonyms(transaction);
  if (!pseudonyms) return given;
  const commands = await withoutOvertaken(transaction, given, pseudonyms);
  await restoreBans(transaction, commands, pseudonyms);
  return commands;
}
