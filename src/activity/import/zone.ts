import { DAY, MINUTE } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';

/** Turns a time on the zone's clocks, given as if they showed UTC, into the moment. */
export type Zone = (shown: number) => number;

const MOST_DAYS_REMEMBERED = 10_000;
// Not CST, IST or BST, each of which names several zones.
const HOURS_AHEAD = new Map(
  Object.entries({ z: 0, utc: 0, gmt: 0, cet: 1, cest: 2, est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7 }),
);

/** Milliseconds ahead of UTC for `Z`, `+02:00`, `GMT-5` and the like. */
export function readOffset(text: string): number | undefined {
  const named = HOURS_AHEAD.get(text.toLowerCase());
  if (named !== undefined) return named * 60 * MINUTE;
  const [, sign, hours, minutes = 0] = /^(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$/i.exec(text) ?? [];
  return sign === undefined ? undefined : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

function formatIn(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new InputError('--zone', `${quoted(timeZone)} is not a time zone.`, 'Write UTC, +02:00 or Europe/Berlin.');
  }
}

/** A time that the clocks show twice is the first of the two, and one that they skip is read as before the change. */
export function parseZone(name: string): Zone {
  const fixed = /^(?:utc|gmt|z)$|\d$/i.test(name) ? readOffset(name) : undefined;
  if (fixed !== undefined) return (shown) => shown - fixed;
  const format = formatIn(name);
  const offsetAt = (moment: number): number =>
    readOffset(/GMT(?:[+-]\d\d:\d\d)?/.exec(format.format(moment))?.[0] ?? '') ?? 0;
  const byDay = new Map<number, number>();
  const offsetOn = (day: number): number => {
    if (byDay.size === MOST_DAYS_REMEMBERED) byDay.clear();
    const offset = byDay.get(day) ?? offsetAt(day * DAY);
    byDay.set(day, offset);
    return offset;
  };
  return (shown) => {
    const day = Math.floor(shown / DAY);
    const [before, after] = [offsetOn(day - 1), offsetOn(day + 2)];
    if (before === after || offsetAt(shown - before) === before) return shown - before;
    return shown - (offsetAt(shown - after) === after ? after : before);
  };
}
