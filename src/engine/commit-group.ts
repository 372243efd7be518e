import { carry, carryBack, weightsFor } from '../core/carry.ts';
import { InputError } from '../core/errors.ts';
import type { Evidence } from '../core/evidence.ts';
import { type Change, type Judgement, judge, type VoidChange } from '../core/judge.ts';
import type { Profile } from '../core/profile.ts';
import type { Signal } from '../core/signal.ts';
import { type Standing, standingOf } from '../core/standing.ts';
import type { Track } from '../core/track.ts';
import type { Transaction } from '../store/contract.ts';
import { LEDGER, rowOfEntry, storedId } from './ledger.ts';
import { afterErasures } from './privacy/after-erasures.ts';
import { decodeProfile } from './profile-codec.ts';
import { PROFILES, type ProfileRow, profileOfRow, recounted, rowOfProfile, type StoredProfile } from './profiles.ts';
import { amendmentFor } from './undo/amend.ts';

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
  /** Nothing follows from it on other tracks, because the caller sees to those itself. */
  readonly alone?: boolean;
}

export interface Judged extends Judgement, StoredProfile {
  readonly command: Command;
  readonly before: Profile;
  readonly standing: Standing;
}

/** Writes what follows from a group of changes, in their transaction. What it returns runs after the commit. */
export type Reactor = (transaction: Transaction, group: readonly Judged[]) => Promise<(() => void) | undefined>;

export interface GroupResult {
  /** For each command, what became of it. */
  readonly results: readonly (Judged | { readonly error: unknown })[];
  /** Every change that was made, with those that followed on other tracks. */
  readonly group: readonly Judged[];
  readonly afterCommit: readonly (() => void)[];
}

type Tracks = ReadonlyMap<string, Track>;

const ID_CHUNK = 1000;
const keyOf = (subject: string, track: string): string => `${track}\n${subject}`;

async function usedIds(transaction: Transaction, commands: readonly Command[]): Promise<Set<string>> {
  const ids = commands.flatMap(({ change, track }) => {
    const own = change.kind === 'report' ? change.signals.flatMap(({ id }) => id ?? []) : [];
    return track.weighsOn.length > 0 ? [...own, ...own.map((id) => storedId(id, track.name))] : own;
  });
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

function withoutRepeats(change: Exclude<Change, VoidChange>, key: string, used: ReadonlySet<string>): typeof change {
  if (change.kind === 'carry') {
    const signals = change.signals.filter(
      ({ id, origin }) => id === null || !used.has(`${key}\n${storedId(id, origin)}`),
    );
    return { ...change, signals };
  }
  if (change.kind !== 'report') return change;
  const own = new Set<string>();
  const isNew = ({ id }: Signal): boolean => id === null || (!used.has(`${key}\n${id}`) && own.size < own.add(id).size);
  return { ...change, signals: change.signals.filter(isNew) };
}

/** The same commands on the tracks that their points may be carried to. */
function onWeightedTracks(commands: readonly Command[], tracks: Tracks): Command[] {
  return commands.flatMap((command) =>
    weightsFor(command.subject, command.track).flatMap(([name]) => {
      const track = tracks.get(name);
      return track ? [{ ...command, track }] : [];
    }),
  );
}

/** The commands of one transaction, judged one after another. */
class Session {
  readonly group: Judged[] = [];
  readonly #transaction: Transaction;
  readonly #stored: ReadonlyMap<string, ProfileRow>;
  readonly #used: Set<string>;
  readonly #latest = new Map<string, Judged>();
  #written = 0;

  constructor(transaction: Transaction, rows: readonly ProfileRow[], used: Set<string>) {
    this.#transaction = transaction;
    this.#stored = new Map(rows.map((row) => [keyOf(row.subject, row.track), row]));
    this.#used = used;
  }

  /** Judges a command and what follows from it on other tracks. If any of that fails, none of it is kept. */
  async apply(command: Command, tracks: Tracks): Promise<Judged> {
    const judged = await this.#judge(command);
    const followers: Judged[] = [];
    for (const follower of this.#followersOf(judged, tracks)) followers.push(await this.#judge(follower));
    this.#keep(judged);
    for (const follower of followers) if (follower.entries.length > 0) this.#keep(follower);
    return judged;
  }

  #followersOf({ command, entries }: Judged, tracks: Tracks): Command[] {
    if (command.alone) return [];
    const { subject, at, context, quiet } = command;
    const origin = command.track.name;
    const on = (track: Track | undefined, change: Change | undefined): Command[] =>
      track && change ? [{ subject, track, at, change, context, quiet }] : [];
    const takingBack = carryBack(entries, origin);
    if (!takingBack) {
      return weightsFor(subject, command.track).flatMap(([name, share]) =>
        on(tracks.get(name), carry(entries, origin, share)),
      );
    }
    // The profile knows where points went, even if the policy no longer sends them there.
    return [...tracks.values()].flatMap((track) => {
      const key = keyOf(subject, track.name);
      const row = this.#stored.get(key);
      const profile = this.#latest.get(key)?.profile ?? (row && decodeProfile(row));
      return profile?.origins?.includes(origin) ? on(track, takingBack) : [];
    });
  }

  async #judge(command: Command): Promise<Judged> {
    const { subject, track, at, change } = command;
    const key = keyOf(subject, track.name);
    const earlier = this.#latest.get(key);
    const row = this.#stored.get(key);
    const recount = command.recount || (earlier !== undefined && earlier.profile.basis !== track.basis);
    if (earlier && (recount || change.kind === 'void')) await this.#writeEntries();
    let profile = earlier?.profile ?? (await profileOfRow(this.#transaction, row, track));
    if (recount) profile = await recounted(this.#transaction, subject, track, profile);
    const ready =
      change.kind === 'void'
        ? await amendmentFor(this.#transaction, { subject, track, at, change }, profile)
        : withoutRepeats(change, key, this.#used);
    const judgement = ready ? judge(subject, profile, ready, track, at) : { profile, entries: [], steps: [] };
    const held = (earlier ?? row)?.revision ?? 0;
    const revision = ready ? Math.max(held + 1, at) : held;
    return {
      ...judgement,
      revision,
      command,
      before: profile,
      standing: standingOf(subject, judgement.profile, track, at),
    };
  }

  #keep(judged: Judged): void {
    const { subject, track, change, recount } = judged.command;
    const key = keyOf(subject, track.name);
    for (const entry of judged.entries)
      if (entry.kind === 'signal' && entry.id !== null) this.#used.add(`${key}\n${storedId(entry.id, entry.origin)}`);
    const isKnown = change.kind !== 'void' && (this.#latest.has(key) || this.#stored.has(key));
    if (isKnown || judged.entries.length > 0 || change.kind === 'hit' || recount) this.#latest.set(key, judged);
    this.group.push(judged);
  }

  /** At the end, and before any command that reads what its subject's earlier ones have to write. */
  #writeEntries(): Promise<void> {
    const rows = this.group
      .slice(this.#written)
      .flatMap(({ command, entries }) =>
        entries.map((entry) => rowOfEntry(command.subject, command.track.name, entry)),
      );
    this.#written = this.group.length;
    return this.#transaction.insert(LEDGER, rows);
  }

  async write(): Promise<void> {
    const profiles = [...this.#latest.values()].map(
      (judged): ProfileRow => rowOfProfile(judged.command.subject, judged.command.track, judged, judged.command.at),
    );
    await Promise.all([this.#writeEntries(), this.#transaction.upsert(PROFILES, profiles)]);
  }
}

/** Judges a group of commands in order and writes the outcome, with a few statements however large the group is. */
export async function commitGroup(
  transaction: Transaction,
  commands: readonly Command[],
  reactors: readonly Reactor[],
  tracks: Tracks,
): Promise<GroupResult> {
  const subjects = [...new Set(commands.map(({ subject }) => subject))];
  await transaction.lock(subjects);
  // A ban that an erasure kept must also be back on a track before points are carried there.
  commands = (await afterErasures(transaction, [...commands, ...onWeightedTracks(commands, tracks)])).slice(
    0,
    commands.length,
  );
  const [rows, used] = await Promise.all([
    transaction.find(PROFILES, { where: { subject: { in: subjects } } }),
    usedIds(transaction, commands),
  ]);
  const session = new Session(transaction, rows, used);
  const results: GroupResult['results'][number][] = [];
  for (const command of commands) {
    try {
      results.push(await session.apply(command, tracks));
    } catch (error) {
      // The host's own decay function failed, or a void names nothing. That is this command's fault alone.
      if (!(error instanceof InputError)) throw error;
      results.push({ error });
    }
  }
  await session.write();
  const afterCommit: (() => void)[] = [];
  for (const react of reactors) {
    const after = await react(transaction, session.group);
    if (after) afterCommit.push(after);
  }
  return { results, group: session.group, afterCommit };
}
