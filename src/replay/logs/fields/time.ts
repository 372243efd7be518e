const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CLOCK = String.raw`(\d\d?):(\d\d):(\d\d)(?:[.,:](\d{1,9}))? ?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?(?: [A-Z]{3,5})?)?`;
const DAY_FIRST = new RegExp(String.raw`^(\d\d?)[/ -]([a-z]{3})[/ -](\d{4})[: ]${CLOCK}$`, 'i');
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[/-](\d\d?)[/-](\d\d?)[T ]${CLOCK}$`, 'i');
const EPOCH_NUMBER = /^\d{9,19}(?:\.\d{1,9})?$/;
const LONGEST_TIME = 48;

let lastText = '';
let lastTime = Number.NaN;
let lastDate = '';
let lastMidnight = Number.NaN;

/**
 * Epoch milliseconds of `10/Oct/2024:13:55:36 +0200`, ISO 8601 or a Unix time; NaN for anything else.
 * A time without a zone is taken as UTC.
 */
export function parseTime(text: string): number {
  if (text === lastText) return lastTime;
  if (text.length > LONGEST_TIME) return Number.NaN;
  lastText = text;
  lastTime = parseUncached(text);
  return lastTime;
}

/** As `parseTime`, for a JSON value. */
export function timeOf(value: unknown): number {
  if (typeof value === 'string') return parseTime(value);
  return typeof value === 'number' ? fromEpoch(value) : Number.NaN;
}

/** 1 to 12 for a month's number or English name; 0 for any other name. */
export function monthOf(text: string): number {
  return Number(text) || MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1;
}

function parseUncached(text: string): number {
  const dayFirst = DAY_FIRST.exec(text);
  if (dayFirst) return midnightOf(dayFirst[3], dayFirst[2], dayFirst[1]) + sinceMidnightUtc(dayFirst);
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return midnightOf(yearFirst[1], yearFirst[2], yearFirst[3]) + sinceMidnightUtc(yearFirst);
  return EPOCH_NUMBER.test(text) ? fromEpoch(Number(text)) : Number.NaN;
}

function midnightOf(year = '', month = '', day = ''): number {
  const date = `${year}-${month}-${day}`;
  if (date !== lastDate) {
    const monthIndex = monthOf(month) - 1;
    const midnight = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
    const exists = midnight.getUTCMonth() === monthIndex && midnight.getUTCFullYear() === Number(year);
    lastDate = date;
    lastMidnight = exists ? midnight.getTime() : Number.NaN;
  }
  return lastMidnight;
}

function sinceMidnightUtc(match: RegExpExecArray): number {
  const hours = Number(match[4]);
  const minutes = Number(match[5]);
  const seconds = Number(match[6]);
  if (hours > 23 || minutes > 59 || seconds > 60) return Number.NaN;
  const milliseconds = match[7] ? Number(match[7].slice(0, 3).padEnd(3, '0')) : 0;
  const zone = match[8] ? (Number(match[9]) * 60 + Number(match[10] ?? 0)) * (match[8] === '-' ? -1 : 1) : 0;
  return ((hours * 60 + minutes - zone) * 60 + seconds) * 1000 + milliseconds;
}

/** The unit follows from the magnitude, which is unambiguous from 1973 to the year 5000. */
function fromEpoch(value: number): number {
  if (!(value >= 1e8 && value < 1e20)) return Number.NaN;
  const microseconds = value < 1e11 ? value * 1e6 : value < 1e14 ? value * 1e3 : value < 1e17 ? value : value / 1e3;
  // Rounding first keeps a binary fraction such as .12299999 from losing a millisecond.
  return Math.floor(Math.round(microseconds) / 1000);
}
