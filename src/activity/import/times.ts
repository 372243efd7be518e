import { DAY, HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import { readOffset } from './zone.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface WrittenTime {
  /** What the clock showed, as if in UTC. For a date such as 01/02/2026, one for each order that makes it a real day. */
  readonly shown: number | ReadonlyMap<DateOrder, number>;
  /** Undefined where the text names no zone. */
  readonly offset: number | undefined;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /(?:t|,? (?:at )?|:)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)? ?(.*)$/;
const DATE =
  /^([a-z]{3,9}|\d{1,4})(?:st|nd|rd|th)?[ ./,-]{1,2}([a-z]{3,9}|\d{1,2})(?:st|nd|rd|th)?[ ./,-]{1,2}(\d{4}|\d{1,2})(?!\d)\.?(.*)$/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:t?(\d\d)(\d\d)(\d\d)(z|[+-]\d{4})?)?$/;
const SERIAL_OF_1970 = 25_569;
const LONGEST = 80;

function dayOf(yearText: string, month: number, dayText: string): number | undefined {
  if (yearText.length % 2 === 1 || dayText.length > 2) return undefined;
  const short = Number(yearText);
  const year = yearText.length === 4 ? short : short + (short < 70 ? 2000 : 1900);
  const day = new Date(Date.UTC(year, month - 1, Number(dayText)));
  return year >= 1970 && day.getUTCMonth() === month - 1 && day.getUTCFullYear() === year ? day.getTime() : undefined;
}

const monthNamed = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name)) + 1;

function readClock(text: string): { clock: number; offset: number | undefined } | undefined {
  if (text === '') return { clock: 0, offset: undefined };
  const match = CLOCK.exec(text);
  if (match?.index !== 0) return undefined;
  const [, hourText, minutes = '0', seconds = '0', fraction = '', half, rest = ''] = match;
  const hour = Number(hourText);
  // JavaScript and Java add the zone's name after its offset.
  const zone = rest.replace(/(?<=\d|z) ?[([].*[)\]]$/, '');
  const offset = zone === '' ? undefined : readOffset(zone);
  if (hour > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  if (zone !== '' && offset === undefined) return undefined;
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return { clock: hours * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND + milliseconds, offset };
}

/** The sizes cannot be confused: as another unit, each would be in 1970 or centuries ahead. */
function readCount(count: number): WrittenTime | undefined {
  if (count > SERIAL_OF_1970 && count < 100_000)
    return { shown: Math.round(((count - SERIAL_OF_1970) * DAY) / SECOND) * SECOND, offset: undefined };
  const unit = [SECOND, 1, 1e-3, 1e-6].find((each) => count * each >= 1e11 && count * each < 1e13);
  return unit === undefined ? undefined : { shown: Math.round(count * unit), offset: 0 };
}

function readDay(first: string, second: string, third: string): number | Map<DateOrder, number> | undefined {
  if (/^[a-z]/.test(first)) return dayOf(third, monthNamed(first), second);
  const isNamed = /^[a-z]/.test(second);
  const middle = isNamed ? monthNamed(second) : Number(second);
  if (first.length === 4) return dayOf(first, middle, third);
  if (isNamed) return dayOf(third, middle, first);
  const days = {
    dmy: dayOf(third, middle, first),
    mdy: dayOf(third, Number(first), second),
    ymd: dayOf(first, middle, third),
  };
  const real = new Map<DateOrder, number>();
  for (const order of DATE_ORDERS) if (days[order] !== undefined) real.set(order, days[order]);
  return real.size === 0 ? undefined : real;
}

/** Undefined if it is no time. */
export function readTime(value: unknown): WrittenTime | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const given = String(value).trim().toLowerCase();
  if (given.length > LONGEST) return undefined;
  const compact = COMPACT.exec(given);
  if (compact) {
    const [, year, month, day, hour, minute, second, zone = ''] = compact;
    return readTime(`${year}-${month}-${day}${hour ? ` ${hour}:${minute}:${second}${zone}` : ''}`);
  }
  if (/^\d+(?:[.,]\d+)?$/.test(given)) return readCount(Number(given.replace(',', '.')));

  const [, first, second = '', third = '', rest = ''] =
    DATE.exec(given.replace(/\s+/g, ' ').replace(WEEKDAY, '')) ?? [];
  const day = first === undefined ? undefined : readDay(first, second, third);
  const time = readClock(rest);
  if (day === undefined || !time) return undefined;
  const { clock, offset } = time;
  if (typeof day === 'number') return { shown: day + clock, offset };
  return { shown: new Map([...day].map(([order, start]) => [order, start + clock])), offset };
}
