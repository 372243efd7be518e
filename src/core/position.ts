import { levelFor, levelOf, stateAt, terminalLevel } from './ladder.ts';
import { countsFor, mayBring } from './rule.ts';
import type { Signal } from './signal.ts';
import { addToTally, creditAt, EMPTY_TALLY, roundScore, scoreAt, sumAt, type Tally } from './tally.ts';
import type { Track } from './track.ts';
import { covers, endOf, OUTCOMES, type Outcome, type PastBan, strongestVerdict, type Verdict } from './verdict.ts';

/** Where a subject stands on one track, as everything that the ledger holds adds up. */
export interface Position {
  readonly tally: Tally;
  /** The state that the score held at the last change, which hysteresis starts from. Null is the base. */
  readonly rung: string | null;
  readonly verdicts: readonly Verdict[];
  /** For each count rule, the times of its newest matching signals. */
  readonly windows: readonly (readonly [rule: string, times: readonly number[]])[];
  /** The share of the suspicion that an outcome has already answered, so that it is not punished twice. */
  readonly spent: Readonly<Record<Outcome, number>>;
  readonly pastBans: readonly PastBan[];
  /** Until when no reputation source may bring an outcome, because a person has lifted it. */
  readonly spared: Readonly<Record<Outcome, number>>;
}

export const START: Position = {
  tally: EMPTY_TALLY,
  rung: null,
  verdicts: [],
  windows: [],
  spent: { challenge: 0, ban: 0 },
  pastBans: [],
  spared: { challenge: 0, ban: 0 },
};

const MOST_PAST_BANS = 100;

export interface Reading {
  readonly score: number;
  /** The level that the score gives. */
  readonly rung: number;
  /** The level in effect: the terminal one under a ban. */
  readonly level: number;
  readonly verdict: Verdict | undefined;
}

export function read(position: Position, track: Track, now: number): Reading {
  const { ladder } = track;
  const score = scoreAt(position.tally, track, now);
  const rung = levelFor(ladder, score, position.rung === null ? 0 : levelOf(ladder, position.rung));
  const verdict = strongestVerdict(position.verdicts, now);
  return { score, rung, level: verdict?.outcome === 'ban' ? terminalLevel(ladder) : rung, verdict };
}

/** Brings the rung up to date and drops verdicts that have run out. */
export function settle(position: Position, track: Track, now: number): Position {
  const level = read(position, track, now).rung;
  const rung = level === 0 ? null : stateAt(track.ladder, level);
  const verdicts = position.verdicts.filter((verdict) => endOf(verdict) > now);
  return rung === position.rung && verdicts.length === position.verdicts.length
    ? position
    : { ...position, rung, verdicts };
}

export function windowOf(position: Position, rule: string): readonly number[] {
  return position.windows.find(([name]) => name === rule)?.[1] ?? [];
}

export function withSignal(position: Position, signal: Signal, track: Track): Position {
  let { windows, spent } = position;
  for (const rule of track.rules) {
    if (rule.trigger.kind !== 'count' || !countsFor(signal, rule)) continue;
    const since = signal.at - rule.trigger.within;
    const times = [...windowOf(position, rule.name).filter((time) => time > since), signal.at].sort((a, b) => a - b);
    windows = [...windows.filter(([name]) => name !== rule.name), [rule.name, times.slice(-rule.trigger.count)]];
  }
  if (signal.points > 0 && (signal.atMost !== null || spent.challenge > 0 || spent.ban > 0)) {
    const held = sumAt(position.tally.debit, track.decays, signal.at);
    const share = (outcome: Outcome): number =>
      (position.spent[outcome] * held + (mayBring(signal, outcome) ? 0 : signal.points)) / (held + signal.points);
    spent = { challenge: share('challenge'), ban: share('ban') };
  }
  return { ...position, tally: addToTally(position.tally, signal, track.decays), windows, spent };
}

/** The score that has come since the last such verdict or release. */
export function unansweredScore({ tally, spent }: Position, outcome: Outcome, track: Track, now: number): number {
  return roundScore(sumAt(tally.debit, track.decays, now) * (1 - spent[outcome]) - creditAt(tally, track, now));
}

/** Makes the rules with these outcomes count afresh. */
export function answered(position: Position, outcomes: readonly Outcome[], track: Track): Position {
  const stillCounting = ([name]: Position['windows'][number]): boolean =>
    track.rules.some((rule) => rule.name === name && !outcomes.includes(rule.outcome));
  const share = (outcome: Outcome): number => (outcomes.includes(outcome) ? 1 : position.spent[outcome]);
  return {
    ...position,
    windows: position.windows.filter(stillCounting),
    spent: { challenge: share('challenge'), ban: share('ban') },
  };
}

/** A reputation source knows nothing of the signals here, so its verdict answers none. */
export function answeredBy({ source, outcome }: Verdict): readonly Outcome[] {
  if (source === 'reputation') return [];
  return outcome === 'ban' ? OUTCOMES : ['challenge'];
}

/** What is spared once a person has lifted the verdicts with these outcomes. Lifting a ban spares the challenge too. */
export function sparedAfter({ verdicts, spared }: Position, outcomes: readonly Outcome[]): Position['spared'] {
  const lifted = verdicts.filter(({ source, outcome }) => source === 'reputation' && outcomes.includes(outcome));
  if (lifted.length === 0) return spared;
  return {
    challenge: Math.max(spared.challenge, ...lifted.map(endOf)),
    ban: Math.max(spared.ban, ...lifted.filter(({ outcome }) => outcome === 'ban').map(endOf)),
  };
}

export function withVerdict(position: Position, verdict: Verdict, track: Track): Position {
  const { at, expiresAt, outcome } = verdict;
  const { lookBack, permanentAfter } = track.escalation;
  const remembered = position.pastBans.filter(
    (ban) => endOf(ban) > at - Math.max(lookBack, permanentAfter?.within ?? 0),
  );
  return {
    ...answered(position, answeredBy(verdict), track),
    verdicts: [...position.verdicts.filter((held) => !covers(verdict, held)), verdict],
    pastBans: outcome === 'ban' ? [...remembered, { at, expiresAt }].slice(-MOST_PAST_BANS) : remembered,
  };
}

/** Ends verdicts early. A released ban does not make the next one longer. */
export function released(position: Position, outcomes: readonly Outcome[], track: Track, now: number): Position {
  return {
    ...answered(position, outcomes, track),
    verdicts: position.verdicts.filter(({ outcome }) => !outcomes.includes(outcome)),
    pastBans: outcomes.includes('ban') ? position.pastBans.filter((ban) => endOf(ban) <= now) : position.pastBans,
    spared: sparedAfter(position, outcomes),
  };
}
