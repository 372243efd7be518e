import { decide } from '../../core/decide.ts';
import { MINUTE } from '../../core/duration.ts';
import type { Entry, ReleaseEntry } from '../../core/entry.ts';
import { levelFor, stateAt, terminalLevel } from '../../core/ladder.ts';
import { isFrom, without } from '../../core/opinion.ts';
import { type Position, type Reading, read, released, withVerdict } from '../../core/position.ts';
import type { Signal } from '../../core/signal.ts';
import { EMPTY_SUM } from '../../core/tally.ts';
import { modeOf, type Track } from '../../core/track.ts';
import { covers, endOf, type Verdict } from '../../core/verdict.ts';
import { addSignal, mayDecide, running, scoreBetween } from './running-position.ts';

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
 * One subject's way through its history under one policy. It goes as `judge` does, and leaves out what a backtest has no
 * use for: the monitored position, entries and actions.
 */
export class Course {
  /** The highest level so far. */
  worst = 0;
  readonly track: Track;
  readonly #subject: string;
  #position = running();
  /** The level of the position's rung. */
  #rung = 0;
  #time = Number.POSITIVE_INFINITY;

  constructor(subject: string, track: Track) {
    this.#subject = subject;
    this.track = track;
  }

  #settle(now: number): void {
    const { ladder } = this.track;
    const position = this.#position;
    this.#time = now;
    this.#rung = levelFor(ladder, scoreBetween(position, this.track, now, now), this.#rung);
    this.worst = Math.max(this.worst, this.#rung);
    position.rung = this.#rung === 0 ? null : stateAt(ladder, this.#rung);
    if (position.verdicts.length === 0) return;
    if (position.verdicts.some((verdict) => endOf(verdict) <= now))
      this.#position = running({ ...position, verdicts: position.verdicts.filter((verdict) => endOf(verdict) > now) });
    if (this.#position.verdicts.some(({ outcome }) => outcome === 'ban')) this.worst = terminalLevel(ladder);
  }

  #passTo(now: number): void {
    const { ladder } = this.track;
    const { tally, verdicts } = this.#position;
    if (tally.credit !== EMPTY_SUM) {
      // As credit fades the score may rise, but never above the suspicion at the start less the credit at the end.
      for (let step = MINUTE; this.#time + step < now; step *= 2) {
        if (levelFor(ladder, scoreBetween(this.#position, this.track, this.#time, now), 0) <= this.#rung) break;
        this.#settle(this.#time + step);
      }
    } else if (this.#rung === 0 && verdicts.length === 0 && tally.debit.custom.length === 0 && now >= this.#time) {
      // At the base there is nothing for time to take away.
      return;
    }
    this.#settle(now);
  }

  /** Takes signals that were reported together, and gives the verdict that they bring. */
  hear(reported: readonly Signal[], rules: Track['rules'], now: number): Verdict | undefined {
    const { track } = this;
    const isEnforced = ({ detector }: Signal): boolean => modeOf(track, detector) === 'enforce';
    const signals = reported.every(isEnforced) ? reported : reported.filter(isEnforced);
    this.#passTo(now);
    if (signals.length === 0) return undefined;
    const position = this.#position;
    for (const signal of signals) addSignal(position, signal, track);
    const verdict = mayDecide(position, signals, rules, track, now)
      ? decide({ subject: this.#subject, position, signals, rules, track, now })
      : undefined;
    if (verdict) this.#position = running(withVerdict(position, verdict, track));
    this.#settle(now);
    return verdict;
  }

  #after(fact: Entry): Position {
    const position = this.#position;
    if (fact.kind === 'release')
      return fact.withdrawn ? withdrawn(position, fact) : released(position, fact.outcomes, this.track, fact.at);
    if (fact.kind !== 'verdict' || position.verdicts.some((held) => covers(held, fact))) return position;
    const { outcome, at, expiresAt, source, rules, reasons, actor } = fact;
    return withVerdict(position, { outcome, at, expiresAt, source, rules, reasons, actor }, this.track);
  }

  /** Takes what a person or a reputation source decided. */
  accept(fact: Entry): void {
    this.#passTo(fact.at);
    this.#position = fact.kind === 'clear' ? running() : running(this.#after(fact));
    this.#settle(fact.at);
  }

  finish(now: number): Reading {
    this.#passTo(now);
    return read(this.#position, this.track, now);
  }
}
