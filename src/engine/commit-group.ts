import type { Evidence } from '../core/evidence.ts';
import { type Change, type Judgement, judge } from '../core/judge.ts';
import type { Signal } from '../core/signal.ts';
import { type Standing, standingOf } from '../core/standing.ts';
import type { Track } from '../core/track.ts';
import type { Transaction } from '../store/contract.ts';
import { LEDGER, rowOfEntry } from './ledger.ts';
import { afterErasures } from './privacy/after-erasures.ts';
import { PROFILES, type ProfileRow, profileOfRow, recounted, rowOfProfile, type StoredProfile } from './profiles.ts';

export interface Command {
  readonly subject: string;
  readonly track: Track;
  readonly at: number;
  readonly change: Change;
  readonly context: Evidence;
  /** Sums the ledger afresh first. */
  readonly recount?: boolean;
  /** For what is long past: the change is stored and inline actions run, but no hook, notice or listener hears of it. */
  readonly quiet?: boolean;
}

export interface Judged extends Judgement, StoredProfile {
  readonly command: Command;
  readonly standing: Standing;
}

/** Writes what follows from a group of changes, in their transaction. What it returns runs after the commit. */
export type Reactor = (transaction: Transaction, group: readonly Judged[]) => Promise<(() => void) | undefined>;

export interface GroupResult {
  /** For each command, what became of it. */
  readonly results: readonly (Judged | { readonly error: unknown })[];
  readonly afterCommit: readonly (() => void)[];
}

const ID_CHUNK = 1000;
const keyOf = (subject: string, track: string): string => `${track}\n${subject}`;

async function usedIds(transaction: Transaction, commands: readonly Command[]): Promise<Set<string>> {
  const ids = commands.flatMap(({ change }) =>
    change.kind === 'report' ? change.signals.flatMap(({ id }) => id ?? []) : [],
  );
  const subject = { in: [...new Set(commands.map((command) => command.subject))] };
  const used = new Set<string>();
  for (let start = 0; start < ids.length; start += ID_CHUNK) {
    const where = { idempotency_id: { in: ids.slice(start, start + ID_CHUNK) }, subject };
    for (const row of await transaction.find(LEDGER, { where })) {
      used.add(`${keyOf(row.subject, row.track)}\n${row.idempotency_id}`);
    }
  }
  return used;
}

function withoutRepeats(change: Change, key: string, used: ReadonlySet<string>): Change {
  if (change.kind !== 'report') return change;
  const own = new Set<string>();
  const isNew = ({ id }: Signal): boolean => id === null || (!used.has(`${key}\n${id}`) && own.size < own.add(id).size);
  return { ...change, signals: change.signals.filter(isNew) };
}

/** Judges a group of commands in order and writes the outcome, with a few statements however large the group is. */
export async function commitGroup(
  transaction: Transaction,
  commands: readonly Command[],
  reactors: readonly Reactor[],
): Promise<GroupResult> {
  const subjects = [...new Set(commands.map(({ subject }) => subject))];
  await transaction.lock(subjects);
  commands = await afterErasures(transaction, commands);
  const [rows, used] = await Promise.all([
    transaction.find(PROFILES, { where: { subject: { in: subjects } } }),
    usedIds(transaction, commands),
  ]);
  const stored = new Map(rows.map((row) => [keyOf(row.subject, row.track), row]));
  const latest = new Map<string, Judged>();
  const results: GroupResult['results'][number][] = [];

  for (const command of commands) {
    const { subject, track, at } = command;
    const key = keyOf(subject, track.name);
    const earlier = latest.get(key);
    let profile = earlier?.profile ?? (await profileOfRow(transaction, stored.get(key), track));
    if (command.recount) profile = await recounted(transaction, subject, track, profile);
    try {
      const judgement = judge(subject, profile, withoutRepeats(command.change, key, used), track, at);
      const revision = Math.max(((earlier ?? stored.get(key))?.revision ?? 0) + 1, at);
      const judged = { ...judgement, revision, command, standing: standingOf(subject, judgement.profile, track, at) };
      for (const entry of judged.entries)
        if (entry.kind === 'signal' && entry.id !== null) used.add(`${key}\n${entry.id}`);
      const leavesATrace = judged.entries.length > 0 || command.change.kind === 'hit' || command.recount;
      if (earlier || stored.has(key) || leavesATrace) latest.set(key, judged);
      results.push(judged);
    } catch (error) {
      // The host's own decay function failed. That is this command's fault alone.
      results.push({ error });
    }
  }

  const group = results.filter((result) => 'command' in result);
  const profiles = [...latest.values()].map(
    (judged): ProfileRow => rowOfProfile(judged.command.subject, judged.command.track, judged, judged.command.at),
  );
  const entries = group.flatMap(({ command, entries }) =>
    entries.map((entry) => rowOfEntry(command.subject, command.track.name, entry)),
  );
  await Promise.all([transaction.insert(LEDGER, entries), transaction.upsert(PROFILES, profiles)]);
  const afterCommit: (() => void)[] = [];
  for (const react of reactors) {
    const after = await react(transaction, group);
    if (after) afterCommit.push(after);
  }
  return { results, afterCommit };
}
