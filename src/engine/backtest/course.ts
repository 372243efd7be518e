import { decide } from '../../core/decide.ts';
import { MINUTE } from '../../core/duration.ts';
import type { Entry, ReleaseEntry } from '../../core/entry.ts';
import { levelFor, levelOf, terminalLevel } from '../../core/ladder.ts';
import { isFrom, without } from '../../core/opinion.ts';
import {
  type Position,
  type Reading,
  read,
  released,
  START,
  settle,
  withSignal,
  withVerdict,
} from '../../core/position.ts';
import type { Signal } from '../../core/signal.ts';
import { EMPTY_SUM, roundScore, sumAt } from '../../core/tally.ts';
import { modeOf, type Track } from '../../core/track.ts';
import { covers, type Verdict } from '../../core/verdict.ts';

/** A track without the rules that it only monitors. */
export const enforcing = (track: Track): Track => ({
  ...track,
  rules: track.rules.filter(({ mode }) => mode === 'enforce'),
});

function withdrawn(position: Position, { actor, outcomes }: ReleaseEntry): Position {
  return without(
    position,
    position.verdicts.filter((held) => isFrom(held, actor) && outcomes.includes(held.outcome)),
  );
}

/**
 * One subject's way through its history under one policy. It scores and decides with the functions that `judge` uses,
 * and leaves out what a backtest has no use for: the monitored position, entries and actions.
 */
export class Course {
  /** The highest level so far. */
  worst = 0;
  readonly track: Track;
  readonly #subject: string;
  #position = START;
  #time = Number.POSITIVE_INFINITY;

  constructor(subject: string, track: Track) {
    this.#subject = subject;
    this.track = track;
  }

  #settle(now: number): void {
    const position = settle(this.#position, this.track, now);
    const { ladder } = this.track;
    this.#position = position;
    this.#time = now;
    if (position.rung !== null) this.worst = Math.max(this.worst, levelOf(ladder, position.rung));
    if (position.verdicts.some(({ outcome }) => outcome === 'ban')) this.worst = terminalLevel(ladder);
  }

  /** Whether the suspicion alone would reach a worse rung, as it may once credit has faded. */
  #mayClimb(time: number): boolean {
    const { ladder, decays } = this.track;
    const { tally, rung } = this.#position;
    const level = levelFor(ladder, roundScore(sumAt(tally.debit, decays, time)), 0);
    return level > (rung === null ? 0 : levelOf(ladder, rung));
  }

  #passTo(now: number): void {
    if (this.#position.tally.credit !== EMPTY_SUM) {
      for (let step = MINUTE; this.#time + step < now && this.#mayClimb(this.#time); step *= 1.5)
        this.#settle(Math.ceil(this.#time + step));
    }
    this.#settle(now);
  }

  /** Takes signals that were reported together, and gives the verdict that they bring. */
  hear(reported: readonly Signal[], rules: Track['rules'], now: number): Verdict | undefined {
    const { track } = this;
    const signals = reported.filter(({ detector }) => modeOf(track, detector) === 'enforce');
    this.#passTo(now);
    if (signals.length === 0) return undefined;
    let position = this.#position;
    for (const signal of signals) position = withSignal(position, signal, track);
    const verdict = decide({ subject: this.#subject, position, signals, rules, track, now });
    this.#position = verdict ? withVerdict(position, verdict, track) : position;
    this.#settle(now);
    return verdict;
  }

  /** Takes what a person or a reputation source decided. */
  accept(fact: Entry): void {
    const { track } = this;
    this.#passTo(fact.at);
    const position = this.#position;
    if (fact.kind === 'clear') this.#position = START;
    else if (fact.kind === 'release' && fact.withdrawn) this.#position = withdrawn(position, fact);
    else if (fact.kind === 'release') this.#position = released(position, fact.outcomes, track, fact.at);
    else if (fact.kind === 'verdict' && !position.verdicts.some((held) => covers(held, fact))) {
      const { outcome, at, expiresAt, source, rules, reasons, actor } = fact;
      this.#position = withVerdict(position, { outcome, at, expiresAt, source, rules, reasons, actor }, track);
    }
    this.#settle(fact.at);
  }

  finish(now: number): Reading {
    this.#passTo(now);
    return read(this.#position, this.track, now);
  }
}
