import { MODES } from '../../core/mode.ts';
import type { OverturnRate } from '../../review/overturns/tables.ts';
import type { PolicyMode } from '../features/policies-api.ts';
import { type CompiledPolicy, policyJsonSchema } from '../policy.ts';
import { valueAt } from './edit-text.ts';
import { type Place, placesOf } from './mode-places.ts';

let schema: unknown;

function helpFor(at: readonly string[]): string | null {
  schema ??= policyJsonSchema();
  const help = valueAt(schema, [...at.flatMap((key) => ['properties', key]), 'description']);
  return typeof help === 'string' ? help : null;
}

/** Whether the policy's schema has a mode at a path. */
export function isModePath(path: readonly string[]): boolean {
  schema ??= policyJsonSchema();
  const inside = (node: unknown, key: string): unknown =>
    valueAt(node, ['properties', key]) ?? valueAt(node, ['additionalProperties']);
  return path.at(-1) === 'mode' && String(valueAt(path.reduce(inside, schema), ['enum'])) === String(MODES);
}

function overturnsOf({ kind, name, track, detector = name }: Place, rates: readonly OverturnRate[]) {
  if (kind === 'master' || kind === 'track') return null;
  const recordedAs = kind === 'rule' ? 'rule' : 'detector';
  const own = rates.filter(
    (rate) => rate.kind === recordedAs && rate.name === detector && (track ?? rate.track) === rate.track,
  );
  const sum = (column: 'measures' | 'confirmed' | 'overturned'): number =>
    own.reduce((all, rate) => all + rate[column], 0);
  const [measures, overturned] = [sum('measures'), sum('overturned')];
  return measures === 0 ? null : { measures, confirmed: sum('confirmed'), overturned, rate: overturned / measures };
}

export function modesOf(policy: CompiledPolicy, rates: readonly OverturnRate[]): PolicyMode[] {
  return placesOf(policy).map((place) => {
    const { kind, name, track, at, otherwise = 'enforce', effective, description = helpFor(at) } = place;
    const path = [...at, 'mode'];
    const set = MODES.find((mode) => mode === valueAt(policy.document, path));
    const modes = { isSet: set !== undefined, mode: set ?? otherwise, effective };
    return { kind, name, track, description, path, ...modes, overturns: overturnsOf(place, rates) };
  });
}
