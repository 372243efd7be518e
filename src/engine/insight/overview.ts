import type { Standing } from '../../core/standing.ts';
import type { Engine } from '../engine.ts';
import { topStandings } from '../stats.ts';
import { type Count, Counts } from './counts.ts';
import { DOORS, type Door, doorOf, firstStart, GRAINS, type Period } from './periods.ts';
import { intervalsSince } from './roll-ups.ts';

/** What was recorded. Credit is left out, and what was later voided or erased is not. */
export interface DoorCounts {
  signals: number;
  challenges: number;
  bans: number;
  monitoredSignals: number;
  /** Challenges and bans that something in monitor mode would have brought. */
  monitoredVerdicts: number;
}

export interface DoorHistory {
  readonly door: Door;
  readonly totals: Readonly<DoorCounts>;
  /** One for each interval, oldest first. `at` is its start. */
  readonly series: readonly Readonly<DoorCounts & { at: number }>[];
}

interface OnTrack {
  readonly door: Door;
  readonly track: string;
}

export interface DetectorCounts extends OnTrack {
  readonly detector: string;
  readonly signals: number;
  readonly points: number;
}

export interface RuleCounts extends OnTrack {
  /** Where no rule decided, the verdict's source, such as `fatal` or `manual`. */
  readonly rule: string;
  readonly challenges: number;
  readonly bans: number;
}

export interface Rankings {
  readonly detectors: readonly DetectorCounts[];
  readonly rules: readonly RuleCounts[];
}

export interface LedgerOverview extends Rankings {
  readonly period: Period;
  readonly from: number;
  /** The moment of reading. The last interval is still running. */
  readonly to: number;
  /** The length of an interval, in milliseconds. */
  readonly interval: number;
  readonly doors: readonly DoorHistory[];
  /** The five highest scores at each door as of now, whatever the period. */
  readonly offenders: readonly (Standing & { readonly door: Door })[];
  /** What detectors and rules in monitor mode would have done. */
  readonly monitored: Rankings;
}

const RANKED = 10;
export const OFFENDERS_A_DOOR = 5;

function sumOf(counts: readonly Count[], door: Door): DoorCounts {
  const sum = { signals: 0, challenges: 0, bans: 0, monitoredSignals: 0, monitoredVerdicts: 0 };
  for (const [track, kind, , monitored, count] of counts) {
    if (doorOf(track) !== door) continue;
    if (monitored) sum[kind === 'signal' ? 'monitoredSignals' : 'monitoredVerdicts'] += count;
    else sum[`${kind}s`] += count;
  }
  return sum;
}

function rankingsOf(counts: readonly Count[], mode: 0 | 1): Rankings {
  const detectors: DetectorCounts[] = [];
  const rules = new Map<string, RuleCounts>();
  for (const [track, kind, name, monitored, count, points] of counts) {
    if (name === null || monitored !== mode) continue;
    const on = { door: doorOf(track), track };
    if (kind === 'signal') detectors.push({ ...on, detector: name, signals: count, points });
    else {
      const key = `${track}\n${name}`;
      rules.set(key, { ...on, rule: name, challenges: 0, bans: 0, ...rules.get(key), [`${kind}s`]: count });
    }
  }
  return {
    detectors: detectors.sort((a, b) => b.signals - a.signals || b.points - a.points).slice(0, RANKED),
    rules: [...rules.values()].sort((a, b) => b.bans + b.challenges - a.bans - a.challenges).slice(0, RANKED),
  };
}

async function offendersOf(engine: Engine): Promise<LedgerOverview['offenders']> {
  const offenders = [];
  for (const door of DOORS) {
    const tracks = [...engine.policy.tracks.values()].filter(({ name }) => doorOf(name) === door);
    for (const standing of await topStandings(engine, tracks, OFFENDERS_A_DOOR)) offenders.push({ ...standing, door });
  }
  return offenders.sort((a, b) => b.score - a.score);
}

export async function overviewOf(engine: Engine, period: Period): Promise<LedgerOverview> {
  const grain = GRAINS[period];
  const to = engine.now();
  const from = firstStart(grain, to);
  const stored = await intervalsSince(engine, grain, from);
  const intervals = Array.from({ length: grain.intervals }, (_, place) => {
    const at = from + place * grain.span;
    return { at, counts: stored.get(at)?.values() ?? [] };
  });
  const whole = new Counts(Number.POSITIVE_INFINITY);
  for (const { counts } of intervals) for (const count of counts) whole.add(count);
  const totals = whole.values();
  return {
    period,
    from,
    to,
    interval: grain.span,
    doors: DOORS.map((door) => ({
      door,
      totals: sumOf(totals, door),
      series: intervals.map(({ at, counts }) => ({ at, ...sumOf(counts, door) })),
    })),
    offenders: await offendersOf(engine),
    ...rankingsOf(totals, 0),
    monitored: rankingsOf(totals, 1),
  };
}
