const UNITS = [
  ['y', 31_536_000_000],
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

const plain = new Intl.NumberFormat('en', { maximumFractionDigits: 1 });
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });
const exact = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'long' });

export const number = (value: number): string => plain.format(value);
export const compact = (value: number): string => (Math.abs(value) < 10_000 ? number(value) : short.format(value));
export const percent = (share: number): string => `${number(share * 100)}%`;
export const exactTime = (at: number): string => exact.format(at);

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${number(count)} ${count === 1 ? noun : plural}`;

/** In its largest unit: `3 h`. */
export function duration(milliseconds: number): string {
  const [unit, size] = UNITS.find(([, each]) => milliseconds >= each * 0.99) ?? ['s', 1000];
  return `${Math.round(milliseconds / size)} ${unit}`;
}

/** In up to two units, for a length that somebody has set: `1 h 30 min`. */
export function term(milliseconds: number): string {
  const [unit, size] = UNITS.find(([, each]) => milliseconds >= each) ?? ['s', 1000];
  const rest = milliseconds % size;
  return `${Math.floor(milliseconds / size)} ${unit}${rest >= 1000 ? ` ${duration(rest)}` : ''}`;
}

export function relativeTime(at: number, now: number): string {
  if (Math.abs(at - now) < 10_000) return 'just now';
  return at < now ? `${duration(now - at)} ago` : `in ${duration(at - now)}`;
}

/** A name from code as a label: `under_review` and `underReview` give `Under review`. */
export function words(name: string): string {
  const spaced = name.replace(/[_-]+/g, ' ').replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return spaced.replace(/\bai\b|^./g, (start) => start.toUpperCase());
}

export const classes = (...names: (string | false | null | undefined)[]): string => names.filter(Boolean).join(' ');
