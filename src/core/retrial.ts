import { decide } from './decide.ts';
import { MINUTE } from './duration.ts';
import type { Entry, SignalEntry, VerdictEntry } from './entry.ts';
import { isFrom, without } from './opinion.ts';
import { type Position, read, released, START, settle, withSignal, withVerdict } from './position.ts';
import { describeRule, type Rule } from './rule.ts';
import type { Track } from './track.ts';
import { covers, endOf, isAutomatic, type Verdict } from './verdict.ts';
import type { Voids } from './void.ts';

/** The signals of one report, and the verdicts that it brought. */
interface Report {
  readonly seq: number;
  readonly at: number;
  readonly skipRules: boolean;
  readonly kept: SignalEntry[];
  readonly voided: SignalEntry[];
  readonly verdicts: VerdictEntry[];
}

// A verdict that is further than this from the signals before it has lost its own to retention.
const LONGEST_REPORT = MINUTE;

function bare({ outcome, at, expiresAt, source, rules, reasons, actor }: Verdict): Verdict {
  return { outcome, at, expiresAt, source, rules, reasons, actor };
}

/**
 * Goes through a ledger since its last clear, oldest entry first, as if the voided signals had never been reported.
 * Recorded verdicts stand up to the first void signal. After it each must be earned again, and once one has fallen the
 * signals that came in its shelter are heard too. What people and reputation sources decided stands.
 */
export class Retrial {
  live = START;
  shadow: Position | null = null;
  flaggedAt: number | null = null;
  /** Recorded verdicts that do not stand, and that no earlier void has ended. */
  readonly fallen: VerdictEntry[] = [];
  /** Whether the live verdicts differ from the recorded ones. */
  diverged = false;
  readonly #subject: string;
  readonly #track: Track;
  readonly #voids: Voids;
  #report: Report | undefined;
  #anyVoided = false;

  constructor(subject: string, track: Track, voids: Voids) {
    this.#subject = subject;
    this.#track = track;
    this.#voids = voids;
  }

  add(seq: number, entry: Entry): void {
    if (entry.kind === 'signal') {
      const report = this.#reportFor(seq, entry.at, entry.joined === true, entry.skipRules);
      (this.#voids.hasSignal(seq, entry) ? report.voided : report.kept).push(entry);
    } else if (entry.kind === 'verdict' && isAutomatic(entry)) {
      this.#reportFor(seq, entry.at, true).verdicts.push(entry);
    } else if (entry.kind === 'verdict' || entry.kind === 'release') {
      this.finish();
      this.#settle(entry.at);
      this.#follow(entry);
      this.#settle(entry.at);
    }
  }

  /** Hears the last report. */
  finish(): void {
    const report = this.#report;
    if (!report) return;
    this.#report = undefined;
    this.#anyVoided ||= report.voided.length > 0;
    const now = report.verdicts[0]?.at ?? report.at;
    this.#settle(now);
    const before = this.live;
    const verdict = this.#hearLive(report, now);
    this.#hearShadow(report, before, verdict, now);
    this.#settle(now);
  }

  #reportFor(seq: number, at: number, continues: boolean, skipRules = false): Report {
    if (this.#report && continues && Math.abs(at - this.#report.at) <= LONGEST_REPORT) return this.#report;
    this.finish();
    this.#report = { seq, at, skipRules, kept: [], voided: [], verdicts: [] };
    return this.#report;
  }

  #settle(now: number): void {
    this.live = settle(this.live, this.#track, now);
    this.shadow &&= settle(this.shadow, this.#track, now);
    if (this.flaggedAt === null && read(this.live, this.#track, now).level > 0) this.flaggedAt = now;
  }

  #follow(entry: Entry & { kind: 'verdict' | 'release' }): void {
    const apply = (position: Position): Position => {
      if (entry.kind === 'verdict') {
        const isCovered = position.verdicts.some((held) => covers(held, entry));
        return isCovered ? position : withVerdict(position, bare(entry), this.#track);
      }
      if (!entry.withdrawn) return released(position, entry.outcomes, this.#track, entry.at);
      const isTakenBack = (held: Verdict): boolean =>
        isFrom(held, entry.actor) && entry.outcomes.includes(held.outcome);
      return without(position, position.verdicts.filter(isTakenBack));
    };
    const monitored = entry.kind === 'verdict' && entry.monitored;
    if (monitored || this.shadow) this.shadow = apply(this.shadow ?? this.live);
    if (!monitored) this.live = apply(this.live);
  }

  #rulesAt({ seq, skipRules }: Report, now: number): Rule[] {
    return skipRules ? [] : this.#track.rules.filter(({ name }) => !this.#voids.hasRule(seq, name, now));
  }

  #decide(position: Position, signals: readonly SignalEntry[], rules: Rule[], now: number): Verdict | undefined {
    return decide({ subject: this.#subject, position, signals, rules, track: this.#track, now });
  }

  #withSignals(start: Position, signals: readonly SignalEntry[]): Position {
    return signals.reduce((position, signal) => withSignal(position, signal, this.#track), start);
  }

  /** Whether today's policy can say if it would have been given. The host's own test may be in another process. */
  #canRetry({ source, rules, reasons }: Verdict): boolean {
    if (source !== 'rule') return true;
    const rule = this.#track.rules.find(({ name }) => name === rules[0]);
    return rule !== undefined && rule.trigger.kind !== 'custom' && describeRule(rule) === reasons[0];
  }

  #isUndone(seq: number, verdict: VerdictEntry): boolean {
    const [rule] = verdict.rules;
    return this.#voids.hasVerdict(seq, verdict) || (rule !== undefined && this.#voids.hasRule(seq, rule, verdict.at));
  }

  #stands(recorded: VerdictEntry, report: Report, earned: () => Verdict | undefined): boolean {
    if (this.#isUndone(report.seq, recorded)) return false;
    if (!(this.#anyVoided || this.diverged) || report.kept.length + report.voided.length === 0) return true;
    const again = earned();
    if (!this.#canRetry(recorded)) {
      return again?.outcome === recorded.outcome || report.voided.every(({ points }) => points < 0);
    }
    if (again?.outcome !== recorded.outcome) return false;
    const sameGround = !this.diverged && again.source === recorded.source && again.rules[0] === recorded.rules[0];
    return sameGround || endOf(again) >= endOf(recorded);
  }

  #fall(seq: number, verdict: VerdictEntry): void {
    if (!this.#voids.hasVerdict(seq, verdict)) this.fallen.push(verdict);
  }

  #hearLive(report: Report, now: number): Verdict | undefined {
    const signals = report.kept.filter(({ monitored }) => !monitored);
    const recorded = report.verdicts.find(({ monitored }) => !monitored);
    const position = this.#withSignals(this.live, signals);
    const earned = (): Verdict | undefined => {
      const applies = ({ name, mode }: Rule): boolean =>
        (this.diverged && mode === 'enforce') || (recorded?.rules.includes(name) ?? false);
      return this.#decide(position, signals, this.#rulesAt(report, now).filter(applies), now);
    };
    let verdict: Verdict | undefined;
    if (recorded && this.#stands(recorded, report, earned)) {
      verdict = bare(recorded);
    } else if (recorded || this.diverged) {
      if (recorded) this.#fall(report.seq, recorded);
      this.diverged = true;
      verdict = earned();
    }
    this.live = verdict ? withVerdict(position, verdict, this.#track) : position;
    return verdict;
  }

  /** The shadow binds nobody, so all of it is simply heard again. */
  #hearShadow(report: Report, before: Position, verdict: Verdict | undefined, now: number): void {
    const rules = this.#rulesAt(report, now);
    const differs = this.shadow !== null || report.kept.some(({ monitored }) => monitored);
    let wouldBe: Verdict | undefined;
    if (differs || rules.some(({ mode }) => mode !== 'enforce')) {
      const position = this.#withSignals(this.shadow ?? before, report.kept);
      wouldBe = this.#decide(position, report.kept, rules, now);
      if (differs || wouldBe?.rules[0] !== verdict?.rules[0]) {
        this.shadow = wouldBe ? withVerdict(position, wouldBe, this.#track) : position;
      }
    }
    const recorded = report.verdicts.find(({ monitored }) => monitored);
    if (!recorded) return;
    const isUnearned = (this.#anyVoided || this.diverged) && wouldBe?.outcome !== recorded.outcome;
    if (isUnearned || this.#isUndone(report.seq, recorded)) this.#fall(report.seq, recorded);
  }
}
