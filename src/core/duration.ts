import { quoted } from '../text/printable.ts';
import { InputError } from './errors.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNITS: Readonly<Record<string, number>> = {
  ms: 1,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
  d: DAY,
  w: 7 * DAY,
  y: 365 * DAY,
};
const LONGEST = 100 * 365 * DAY;

export const DURATION_PATTERN = /^(?:\d{1,12}(?:\.\d{1,6})?(?:ms|s|m|h|d|w|y) ?){1,6}$/;
export const DURATION_REMEDY = 'Give a positive number with a unit, such as 90s, 5m, 1h30m or 14d, up to 100y.';

/** Milliseconds in text such as `5m` or `1h30m`, or undefined when it is no duration. */
export function readDuration(text: string): number | undefined {
  if (!DURATION_PATTERN.test(text)) return undefined;
  let total = 0;
  for (const [, amount, unit = ''] of text.matchAll(/([\d.]+)([a-z]+)/g)) total += Number(amount) * (UNITS[unit] ?? 0);
  return total >= 1 && total <= LONGEST ? Math.round(total) : undefined;
}

export function parseDuration(value: unknown, field: string): number {
  const milliseconds = typeof value === 'string' ? readDuration(value) : undefined;
  if (milliseconds === undefined) throw new InputError(field, `${quoted(value)} is not a duration.`, DURATION_REMEDY);
  return milliseconds;
}

/** As `parseDuration`, where `permanent` or nothing gives null. */
export function parseTerm(value: unknown, field: string): number | null {
  return value === undefined || value === 'permanent' ? null : parseDuration(value, field);
}

/** The two largest units of a duration: `7m 30s`. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < SECOND) return `${Math.max(0, Math.round(milliseconds))}ms`;
  const seconds = Math.round(milliseconds / SECOND);
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'm'],
    [seconds % 60, 's'],
  ] as const;
  const largest = parts.findIndex(([amount]) => amount > 0);
  return parts
    .slice(largest, largest + 2)
    .filter(([amount]) => amount > 0)
    .map(([amount, unit]) => `${amount}${unit}`)
    .join(' ');
}

/** UTC, to the second: `2026-01-31 09:30:00Z`. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace('T', ' ').replace(/\.\d+/, '');
}

export const isoTime = (time: number): string => new Date(time).toISOString();
