import { idOf, numberOf, valueAt } from '../payload.ts';
import type { ConditionSettings } from './settings.ts';

/** By spelling, since an imported payload holds only text. */
const isSame = (value: unknown, expected: string | number | boolean): boolean =>
  value !== undefined && typeof value !== 'object' && String(value) === String(expected);

/** Undefined if either is missing: not knowing who acted is no proof that somebody else did. */
function sameIds(value: unknown, other: unknown): boolean | undefined {
  const [id, otherId] = [idOf(value), idOf(other)];
  return id === undefined || otherId === undefined ? undefined : id === otherId;
}

export function holds(condition: ConditionSettings, payload: unknown): boolean {
  const { is, isNot, above, below, exists, sameAs, differsFrom } = condition;
  const value = valueAt(payload, condition.path);
  const number = numberOf(value) ?? Number.NaN;
  return (
    (is === undefined || isSame(value, is)) &&
    (isNot === undefined || !isSame(value, isNot)) &&
    (above === undefined || number > above) &&
    (below === undefined || number < below) &&
    (exists === undefined || exists === (value !== undefined)) &&
    (sameAs === undefined || sameIds(value, valueAt(payload, sameAs)) === true) &&
    (differsFrom === undefined || sameIds(value, valueAt(payload, differsFrom)) === false)
  );
}

export const compares = ({ path, sameAs, differsFrom }: ConditionSettings, compared: string): boolean =>
  (sameAs ?? differsFrom) !== undefined && [path, sameAs, differsFrom].includes(compared);
