import { HOUR } from '../../core/duration.ts';
import { outlookOf } from '../../core/forecast.ts';
import { type Standing, standingOf } from '../../core/standing.ts';
import { addToTally, EMPTY_TALLY, removeFromTally, scoreAt, type Tally } from '../../core/tally.ts';
import type { Track } from '../../core/track.ts';
import type { Engine } from '../engine.ts';
import type { Explanation } from '../explanation.ts';
import { loadProfile } from '../profiles.ts';
import { type ScoreChange, scoreChanges } from './score-changes.ts';

export interface CurvePoint {
  readonly at: number;
  readonly score: number;
}

export interface Curve extends Pick<Explanation, 'forecast' | 'recoversAt'> {
  readonly standing: Standing;
  readonly from: number;
  /** The moment of reading. */
  readonly at: number;
  /** The score as it stood, under today's decays, oldest first. A jump is two points at one time. At most 500. */
  readonly points: readonly CurvePoint[];
  /** The score from now on if nothing more is reported, to a little past the recovery. */
  readonly projection: readonly CurvePoint[];
  /** The states that a score can bring, lowest first. */
  readonly thresholds: readonly { readonly state: string; readonly score: number }[];
}

const SLOTS = 120;
const PROJECTED = 60;
const CHANGES_A_TURN = 1000;

/** The first, the highest and the last, so that no spike is lost however many changes a slot has. */
function outline(points: readonly CurvePoint[], point: CurvePoint): CurvePoint[] {
  const [first, second, third] = points;
  if (!first || !second || !third) return [...points, point];
  return [first, third.score > second.score ? third : second, point];
}

async function pastOf(changes: readonly ScoreChange[], track: Track, from: number, to: number): Promise<CurvePoint[]> {
  const points: CurvePoint[] = [];
  let tally = EMPTY_TALLY;
  let place = 0;
  const read = (at: number): CurvePoint => ({ at, score: scoreAt(tally, track, at) });
  for (let slot = 0; slot <= SLOTS; slot++) {
    const end = Math.round(from + ((to - from) * slot) / SLOTS);
    let jumps: CurvePoint[] = [];
    for (let change = changes[place]; change && change.at <= end; change = changes[++place]) {
      const { at, signal, counts } = change;
      const isShown = slot > 0;
      if (isShown && changes[place - 1]?.at !== at) jumps = outline(jumps, read(at));
      tally = (counts ? addToTally : removeFromTally)(tally, signal, track.decays);
      if (isShown && changes[place + 1]?.at !== at) jumps = outline(jumps, read(at));
      if (place % CHANGES_A_TURN === CHANGES_A_TURN - 1) await new Promise(setImmediate);
    }
    points.push(...jumps);
    if (slot < SLOTS) points.push(read(end));
  }
  return points;
}

function projectionOf(tally: Tally, track: Track, from: number, length: number): CurvePoint[] {
  return Array.from({ length: PROJECTED + 1 }, (_, step) => {
    const at = Math.round(from + (length * step) / PROJECTED);
    return { at, score: scoreAt(tally, track, at) };
  });
}

/** With no `length`, the curve starts a little before the first signal. */
export async function curveOf(engine: Engine, subject: string, track: Track, length?: number): Promise<Curve> {
  const at = engine.now();
  const profile = await loadProfile(engine.store, subject, track);
  const standing = standingOf(subject, profile, track, at);
  const changes = await scoreChanges(engine.store, subject, track.name);
  const shown = length ?? Math.max(HOUR, Math.round(1.05 * (at - (changes[0]?.at ?? at))));
  const outlook = outlookOf(profile.live, track, at);
  const lastChange = Math.max(outlook.recoversAt ?? at, outlook.forecast.at(-1)?.at ?? at);
  const { rungs, ceiling } = track.ladder;
  return {
    standing,
    from: at - shown,
    at,
    points: [...(await pastOf(changes, track, at - shown, at)), { at, score: standing.score }],
    projection: projectionOf(profile.live.tally, track, at, Math.max(1.1 * (lastChange - at), shown / 4)),
    thresholds: rungs.flatMap(({ state, threshold }, level) =>
      level > 0 && level <= ceiling && threshold !== null ? [{ state, score: threshold }] : [],
    ),
    ...outlook,
  };
}
