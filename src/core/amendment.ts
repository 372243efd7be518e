import { remainingOf } from './decay.ts';
import type { Entry, SignalEntry, VoidEntry } from './entry.ts';
import { levelFor, terminalLevel } from './ladder.ts';
import { answeredBy, type Position, read, settle } from './position.ts';
import type { Profile } from './profile.ts';
import type { Retrial } from './retrial.ts';
import { countsFor, mayBring } from './rule.ts';
import { removeFromTally, sumAt } from './tally.ts';
import type { Track } from './track.ts';
import { endOf, isAutomatic, OUTCOMES, type Outcome, type Verdict } from './verdict.ts';
import { type EndedVerdict, verdictKey } from './void.ts';

type Standings = Pick<Profile, 'live' | 'shadow' | 'flaggedAt'>;

/** A void, worked out against the ledger: its entry, and where it leaves the subject. */
export interface Amendment extends Standings {
  readonly kind: 'amend';
  readonly entry: VoidEntry;
}

export type Revision = Standings & Pick<VoidEntry, 'ended' | 'instead' | 'outcomes'>;

/** Takes a signal out of the sums. Summing afresh instead would lose what remains of the signals that were pruned. */
export function withoutPoints<Both extends Standings>(both: Both, signal: SignalEntry, { decays }: Track): Both {
  const less = (position: Position): Position => ({
    ...position,
    tally: removeFromTally(position.tally, signal, decays),
  });
  return { ...both, live: signal.monitored ? both.live : less(both.live), shadow: both.shadow && less(both.shadow) };
}

function outcomesAnswered(entry: Entry): readonly Outcome[] {
  if (entry.kind === 'verdict') return answeredBy(entry);
  return entry.kind === 'release' && !entry.withdrawn ? entry.outcomes : [];
}

function uncounted(
  position: Position,
  signal: SignalEntry,
  answered: readonly Outcome[],
  track: Track,
): Position | undefined {
  const windows: Position['windows'][number][] = [];
  for (const [name, times] of position.windows) {
    const rule = track.rules.find((candidate) => candidate.name === name);
    const counted = rule && countsFor(signal, rule) && !answered.includes(rule.outcome);
    const index = counted ? times.indexOf(signal.at) : -1;
    // A full window may have pushed out older signals that would now count again.
    if (index >= 0 && rule?.trigger.kind === 'count' && times.length >= rule.trigger.count) return undefined;
    windows.push([name, index < 0 ? times : times.toSpliced(index, 1)]);
  }
  if (signal.points <= 0) return { ...position, windows };
  const { debit } = position.tally;
  const held = sumAt(debit, track.decays, debit.at);
  const leaving = remainingOf(signal, track.decays, debit.at);
  const share = (outcome: Outcome): number => {
    const wasSpent = answered.includes(outcome) || !mayBring(signal, outcome);
    const spent = position.spent[outcome] * held - (wasSpent ? leaving : 0);
    return held > leaving ? Math.max(0, Math.min(1, spent / (held - leaving))) : 0;
  };
  return { ...position, windows, spent: { challenge: share('challenge'), ban: share('ban') } };
}

/** Whether the score is just below a threshold, where the state depends on the way there. */
function isOnTheLine(position: Position, track: Track, now: number): boolean {
  const { score } = read(position, track, now);
  return levelFor(track.ladder, score, 0) !== levelFor(track.ladder, score, terminalLevel(track.ladder));
}

/**
 * Takes signals out with no look at the other signals. `since` are the decisions that followed each.
 * Gives undefined where only a retrial can tell the result.
 */
export function reviseInPlace(
  profile: Profile,
  voided: readonly { readonly signal: SignalEntry; readonly since: readonly Entry[] }[],
  track: Track,
  now: number,
): Revision | undefined {
  let both: Standings = profile;
  for (const { signal, since } of voided) {
    const hadAVerdict = (entry: Entry): boolean =>
      entry.kind === 'void' ? entry.ended.length > 0 : entry.kind === 'verdict' && isAutomatic(entry);
    if (since.some(hadAVerdict)) return undefined;
    const answered = since.flatMap(outcomesAnswered);
    const live = signal.monitored ? both.live : uncounted(both.live, signal, answered, track);
    const shadow = both.shadow && uncounted(both.shadow, signal, answered, track);
    if (!live || shadow === undefined) return undefined;
    both = withoutPoints({ live, shadow, flaggedAt: both.flaggedAt }, signal, track);
  }
  const { live, shadow, flaggedAt } = both;
  if (isOnTheLine(live, track, now) || (shadow && isOnTheLine(shadow, track, now))) return undefined;
  const flaggedByThem = voided.some(({ signal }) => !signal.monitored && signal.at <= (flaggedAt ?? 0));
  const isUnflagged = flaggedByThem && read(live, track, now).level === 0;
  return { live, shadow, flaggedAt: isUnflagged ? null : flaggedAt, ended: [], instead: [], outcomes: [] };
}

function endedOf({ outcome, at, expiresAt, source, rules }: Verdict, monitored: boolean): EndedVerdict {
  return { outcome, at, expiresAt, source, rules, monitored };
}

function missingFrom(others: readonly Verdict[], verdicts: readonly Verdict[]): Verdict[] {
  const keys = new Set(others.map((other) => verdictKey(endedOf(other, false))));
  return verdicts.filter((verdict) => !keys.has(verdictKey(endedOf(verdict, false))));
}

/** Takes on what a finished retrial found. `reduced` is the profile with the voided points already out of its sums. */
export function reviseByRetrial(reduced: Profile, retrial: Retrial, track: Track, now: number): Revision {
  const { rung, windows, spent, verdicts, pastBans } = retrial.live;
  const before = reduced.live.verdicts.filter((verdict) => endOf(verdict) > now);
  const decisions = retrial.diverged && {
    verdicts: [...before.filter((verdict) => !isAutomatic(verdict)), ...verdicts.filter(isAutomatic)],
    pastBans,
  };
  const live = settle({ ...reduced.live, rung, windows, spent, ...decisions }, track, now);
  const tally = reduced.shadow?.tally ?? live.tally;
  const shadow = retrial.shadow && { ...retrial.shadow, tally, spared: (reduced.shadow ?? live).spared };
  const ended = [
    ...retrial.fallen.map((verdict) => endedOf(verdict, verdict.monitored)),
    // One that an earlier void gave has no entry of its own to fall.
    ...missingFrom([...live.verdicts, ...retrial.fallen], before).map((verdict) => endedOf(verdict, false)),
  ];
  const holds = (held: readonly Verdict[], outcome: Outcome): boolean => held.some((each) => each.outcome === outcome);
  return {
    live,
    shadow,
    flaggedAt: retrial.flaggedAt,
    ended,
    instead: missingFrom(before, live.verdicts),
    outcomes: OUTCOMES.filter((outcome) => holds(before, outcome) && !holds(live.verdicts, outcome)),
  };
}
