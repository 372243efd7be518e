import type { Entry } from '../../core/entry.ts';
import { stateAt, terminalLevel } from '../../core/ladder.ts';
import type { Reading } from '../../core/position.ts';
import type { Track } from '../../core/track.ts';
import { endOf, type Verdict } from '../../core/verdict.ts';
import type { Voids } from '../../core/void.ts';
import { Course } from './course.ts';
import type { PastSignal } from './past-entries.ts';
import type { BacktestStanding } from './result.ts';
import type { Summary } from './summary.ts';

/** Something under the policy in force and under the new one. */
export interface Pair<Of> {
  readonly before: Of;
  readonly after: Of;
}

/** Signals that came together, as each policy has them. */
export interface Report extends Pair<readonly PastSignal[]> {
  readonly seq: number;
  readonly at: number;
  readonly skipRules: boolean;
}

const MOST_VERDICTS_LISTED = 10;

const isSame = (a: Verdict | undefined, b: Verdict | undefined): boolean =>
  a?.outcome === b?.outcome && a?.expiresAt === b?.expiresAt;
const weightOf = (verdict: Verdict | undefined): number => (verdict ? (verdict.outcome === 'ban' ? 2 : 1) : 0);

/** Above zero if the verdict after is the sterner, below if the one before is. */
function compareVerdicts(before: Verdict | undefined, after: Verdict | undefined): number {
  if (!before || !after || before.outcome !== after.outcome) return weightOf(after) - weightOf(before);
  return isSame(before, after) ? 0 : endOf(after) - endOf(before);
}

/** As `compareVerdicts`. A state is known by its name where the other ladder has it too, and else by its place. */
function compareLevels({ before, after }: Pair<Track>, from: number, to: number): number {
  const [wasBanned, isBanned] = [from === terminalLevel(before.ladder), to === terminalLevel(after.ladder)];
  if (wasBanned || isBanned) return Number(isBanned) - Number(wasBanned);
  const place = after.ladder.rungs.findIndex(({ state }) => state === stateAt(before.ladder, from));
  return to - (from > 0 && place >= 0 ? place : from);
}

function standingOf({ track: { ladder }, worst }: Course, { level, score, verdict }: Reading): BacktestStanding {
  return { state: stateAt(ladder, level), score, verdict: verdict ?? null, worstState: stateAt(ladder, worst) };
}

/** Takes one subject's history on one track through both policies, side by side. */
export class Comparison {
  readonly #subject: string;
  readonly #pair: Pair<Track>;
  readonly #voids: Voids | undefined;
  readonly #summary: Summary;
  readonly #before: Course;
  readonly #after: Course;
  readonly #gained: Verdict[] = [];
  readonly #lost: Verdict[] = [];
  #gainedCount = 0;
  #lostCount = 0;
  /** The weight of the verdicts gained, less that of those lost. */
  #sterner = 0;

  constructor(subject: string, pair: Pair<Track>, voids: Voids | undefined, summary: Summary) {
    this.#voids = voids;
    this.#subject = subject;
    this.#pair = pair;
    this.#summary = summary;
    this.#before = new Course(subject, pair.before);
    this.#after = new Course(subject, pair.after);
  }

  accept(fact: Entry): void {
    this.#before.accept(fact);
    this.#after.accept(fact);
  }

  #rulesOf({ rules }: Track, { seq, at, skipRules }: Report): Track['rules'] {
    const voids = this.#voids;
    if (skipRules) return [];
    return voids ? rules.filter(({ name }) => !voids.hasRule(seq, name, at)) : rules;
  }

  hear(report: Report): void {
    const { before, after } = this.#pair;
    const lost = this.#before.hear(report.before, this.#rulesOf(before, report), report.at);
    const gained = this.#after.hear(report.after, this.#rulesOf(after, report), report.at);
    if (isSame(lost, gained)) return;
    // Of two verdicts of one kind, the longer counts for a little more.
    this.#sterner += weightOf(gained) - weightOf(lost) || Math.sign(compareVerdicts(lost, gained)) / 1024;
    if (lost) this.#summary.countVerdict(before.name, lost, 'lost');
    if (gained) this.#summary.countVerdict(before.name, gained, 'gained');
    if (lost && this.#lostCount++ < MOST_VERDICTS_LISTED) this.#lost.push(lost);
    if (gained && this.#gainedCount++ < MOST_VERDICTS_LISTED) this.#gained.push(gained);
  }

  finish(now: number): void {
    this.#summary.countSubject();
    const before = this.#before.finish(now);
    const after = this.#after.finish(now);
    const verdictNow = compareVerdicts(before.verdict, after.verdict);
    const stateNow = compareLevels(this.#pair, before.level, after.level);
    const worst = compareLevels(this.#pair, this.#before.worst, this.#after.worst);
    const verdictsEver = this.#gainedCount + this.#lostCount;
    if (verdictNow === 0 && stateNow === 0 && worst === 0 && verdictsEver === 0) return;

    const ways = [verdictNow, stateNow, worst, this.#sterner];
    const [isStricter, isMilder] = [ways.some((way) => way > 0), ways.some((way) => way < 0)];
    const outcomeNow =
      weightOf(before.verdict) === weightOf(after.verdict)
        ? 0
        : Math.max(weightOf(before.verdict), weightOf(after.verdict));
    this.#summary.add(
      {
        subject: this.#subject,
        track: this.#pair.before.name,
        direction: isStricter === isMilder ? 'mixed' : isStricter ? 'stricter' : 'milder',
        before: standingOf(this.#before, before),
        after: standingOf(this.#after, after),
        gained: this.#gained,
        lost: this.#lost,
        gainedCount: this.#gainedCount,
        lostCount: this.#lostCount,
      },
      { outcomeNow, stateNow: Math.abs(stateNow), verdictsEver, worst: Math.abs(worst) },
    );
  }
}
