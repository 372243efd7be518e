import { SECOND } from '../core/duration.ts';
import { PolicyError } from '../core/errors.ts';
import { parseNumber, parseOptions } from '../core/input.ts';
import { MOST_POINTS } from '../core/signal.ts';
import { expectFunction, parseNamed } from '../engine/policy/host-code.ts';
import { suggestion } from '../text/nearest.ts';
import { quoted } from '../text/printable.ts';
import type { ActivityCode } from './event.ts';
import type { ActivityRule } from './rules/compile.ts';
import { BUILT_IN_MARKERS, type Marker, TIME_SERVED } from './rules/markers.ts';

const PATIENCE = 5 * SECOND;

export function parseActivityCode(given: ActivityCode = {}): ActivityCode {
  parseOptions(given, 'activity', ['markers', 'beforeStore', 'exempt']);
  parseNamed(given.markers, 'activity.markers', expectFunction);
  for (const name of ['beforeStore', 'exempt'] as const)
    if (given[name] !== undefined) expectFunction(given[name], `activity.${name}`);
  return given;
}

/** The host's, by a PHP class's whole name or its last part, or else a built-in one. */
export function markerOf(
  { marker = '', flarumMarker }: ActivityRule,
  { markers = {} }: ActivityCode,
): Marker | undefined {
  const name = [marker, marker.slice(marker.lastIndexOf('\\') + 1)].find((each) => Object.hasOwn(markers, each));
  const own = name === undefined ? undefined : markers[name];
  if (!own) return BUILT_IN_MARKERS.get(flarumMarker?.builtIn ?? marker);
  return flarumMarker ? async (input) => 0 - parsePoints(await own(input)) : own;
}

export const parsePoints = (value: unknown): number => parseNumber(value, 'points', -MOST_POINTS, MOST_POINTS) + 0;

export function checkMarkers(rules: readonly ActivityRule[], code: ActivityCode): void {
  const known = [...Object.keys(code.markers ?? {}), ...BUILT_IN_MARKERS.keys()];
  const problems = rules.flatMap((rule) => {
    const { name, mode, marker, flarumMarker } = rule;
    if (marker === undefined || marker === TIME_SERVED || mode === 'off' || markerOf(rule, code)) return [];
    const message = `${quoted(marker)} is not a marker given in the option activity.markers. ${suggestion(marker, known)}`;
    return flarumMarker
      ? [{ path: 'activity.flarum.root', message: `${flarumMarker.place}: ${message}` }]
      : [{ path: `activity.rules.${name}.marker`, message }];
  });
  if (problems.length > 0) throw new PolicyError(problems);
}

/** The result of the host's function, which must not hold up a subject's events for ever. */
export async function inTime<Result>(result: Result | PromiseLike<Result>): Promise<Result> {
  if (typeof result !== 'object' || result === null) return result;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`It gave no answer in ${PATIENCE / SECOND} seconds.`)), PATIENCE);
  });
  return Promise.race([result, late]).finally(() => clearTimeout(timer));
}
