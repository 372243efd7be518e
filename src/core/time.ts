import { quoted } from '../text/printable.ts';
import { DAY } from './duration.ts';
import { InputError } from './errors.ts';

/** A date, milliseconds since the epoch, or ISO 8601 text with a zone. A bare day, such as `2026-01-05`, is in UTC. */
export type TimeInput = Date | number | string;

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
const TIME_REMEDY = 'Write it as 2026-01-05, 2026-01-05T14:30Z or 2026-01-05T14:30+01:00.';
const LATEST_TIME = Date.UTC(9999, 11, 31);

function readTime(text: string, field: 'from' | 'to'): number {
  const [, day, clock, zone] = ISO_TIME.exec(text) ?? [];
  const midnight = Date.parse(`${day}T00:00Z`);
  // Date.parse would take 30 February for a day in March.
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(`${day}`)) return Number.NaN;
  if (clock === undefined) return field === 'to' ? midnight + DAY - 1 : midnight;
  if (zone === undefined) throw new InputError(field, `${quoted(text)} has no time zone.`, TIME_REMEDY);
  return Date.parse(`${day}T${clock}${zone}`);
}

/** As the end of a period, a bare day is included to its end. */
export function parseTime(value: unknown, field: 'from' | 'to'): number {
  if (value === undefined) throw new InputError(field, 'is required.', TIME_REMEDY);
  // Taken as milliseconds it would be in the 1970s, and a period would reach back over everything.
  if (typeof value === 'number' && value > 1e9 && value < 1e10) {
    throw new InputError(field, `${value} looks like seconds.`, 'Give milliseconds since the epoch.');
  }
  const time = value instanceof Date ? value.getTime() : typeof value === 'string' ? readTime(value, field) : value;
  if (typeof time === 'number' && time >= 0 && time <= LATEST_TIME) return Math.floor(time);
  throw new InputError(field, `${quoted(value)} is not a time.`, TIME_REMEDY);
}
