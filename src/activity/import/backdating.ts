import { DAY, HOUR } from '../../core/duration.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import type { Signal } from '../../core/signal.ts';
import type { Track } from '../../core/track.ts';
import type { Command, Judged } from '../../engine/commit-group.ts';
import type { Engine } from '../../engine/engine.ts';
import { enqueue } from '../../engine/outbox/outbox.ts';
import { PROFILES } from '../../engine/profiles.ts';
import type { Transaction } from '../../store/contract.ts';

export type Apply = (commands: readonly Command[]) => Promise<Judged[]>;

/** A case about anything older would only fill the queue. */
const WORTH_A_CASE = 14 * DAY;
const PAGE = 500;

/** An action that is never entered is never left, so no later recovery undoes what the app was not told to do. */
function withOnly(actions: readonly string[], track: Track): Track {
  const rungs = track.ladder.rungs.map((rung) => ({
    ...rung,
    actions: rung.actions.filter((action) => actions.includes(action)),
  }));
  return { ...track, ladder: { ...track.ladder, rungs } };
}

/** A profile cannot be judged at a time before its last change, so the signals join it there and ask no rule. */
function caughtUp(command: Command, changedAt: number): Command {
  const { at, change, track } = command;
  if (at >= changedAt) return command;
  if (change.kind !== 'report') return { ...command, at: changedAt };
  const isServed = track.fatalBan !== null && at + track.fatalBan <= changedAt;
  const signals = change.signals.map(
    (signal): Signal => (isServed && signal.severity === 'fatal' ? { ...signal, atMost: 'none' } : signal),
  );
  return { ...command, at: changedAt, change: { ...change, signals, skipRules: true } };
}

/** Judges past commands at their own times, and then brings their subjects to the present. */
export class Backdating {
  readonly #engine: Engine;
  readonly #quiet: boolean;
  readonly #inlineActions: readonly string[];
  /**
   * A running app would record each past recovery as soon as it saw one due, aloud and ahead of that subject's next
   * rows. They are put off to this moment, which also marks them, and which comes even if the import never ends.
   */
  readonly #putOffTo: number;

  constructor(engine: Engine, quiet: boolean, inlineActions: readonly string[]) {
    this.#engine = engine;
    this.#quiet = quiet;
    this.#inlineActions = inlineActions;
    this.#putOffTo = (Math.floor(engine.now() / HOUR) + 2) * HOUR + 7;
  }

  async apply(transaction: Transaction, apply: Apply, given: readonly Command[]): Promise<Judged[]> {
    const now = this.#engine.now();
    const subject = { in: [...new Set(given.map((command) => command.subject))] };
    await transaction.lock(subject.in);
    const profiles = await transaction.find(PROFILES, { where: { subject } });
    const changedAt = new Map(profiles.map((row) => [`${row.track}\n${row.subject}`, row.changed_at]));
    const commands = given.map((each) => {
      const command = caughtUp(each, changedAt.get(`${each.track.name}\n${each.subject}`) ?? 0);
      if (!this.#quiet) return command;
      const actions = now - command.at < WORTH_A_CASE ? this.#inlineActions : [];
      return { ...command, quiet: true, track: withOnly(actions, command.track) };
    });
    const judged = await apply(commands);
    // The only steps left undo what the app really did, and without them somebody would stay restricted for good.
    if (this.#quiet) await enqueue(transaction, judged, this.#inlineActions);
    for (const track of new Set(given.map((command) => command.track.name))) {
      const own = { in: [...new Set(given.filter((each) => each.track.name === track).map((each) => each.subject))] };
      await transaction.update(PROFILES, { subject: own, track, due_at: { lte: now } }, { due_at: this.#putOffTo });
    }
    return judged;
  }

  /** Also takes up those that an import interrupted within the last hour has left. */
  async reachPresent(): Promise<void> {
    const engine = this.#engine;
    const where = { due_at: { in: [this.#putOffTo - HOUR, this.#putOffTo] } };
    for (let settled = PAGE; settled === PAGE; ) {
      const at = engine.now();
      const due = await engine.store.find(PROFILES, { where, limit: PAGE });
      const commands = due.flatMap(({ subject, track: name }): Command[] => {
        const track = engine.policy.tracks.get(name);
        return track ? [{ subject, track, at, change: { kind: 'settle' }, context: NO_EVIDENCE }] : [];
      });
      settled = commands.length;
      if (settled > 0) await engine.transact((transaction, apply) => this.apply(transaction, apply, commands));
    }
  }
}
