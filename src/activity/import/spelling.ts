import { DAY } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import { fieldIn, namingOf, timeIn, type Values } from './fields.ts';
import { DECIMAL_MARKS, type DecimalMark, readNumber } from './numbers.ts';
import { DATE_ORDERS, type DateOrder, readTime } from './times.ts';
import type { Zone } from './zone.ts';

/** How a file writes what could be read in several ways. Each is undefined where nothing depends on it. */
export interface Spelling {
  readonly dates?: DateOrder;
  readonly decimal?: DecimalMark;
  readonly zone?: Zone;
}

const cited = (value: unknown, line: number): string => `${quoted(value)} on line ${line}`;

/** Narrows the ways to read a file down to those that fit all of its values. */
class Narrowing<Way extends string> {
  readonly #ways: readonly Way[];
  /** The first value with each set of readings, which is all that a message needs. */
  readonly #examples = new Map<string, { readings: ReadonlyMap<Way, number>; citation: string }>();

  constructor(ways: readonly Way[]) {
    this.#ways = ways;
  }

  see(readings: ReadonlyMap<Way, number>, value: unknown, line: number): void {
    if (readings.size === 0) return;
    const results = [...readings.values()];
    const kind = `${[...readings.keys()]} ${results.map((result) => results.indexOf(result))}`;
    if (!this.#examples.has(kind)) this.#examples.set(kind, { readings, citation: cited(value, line) });
  }

  /** The way to read the file, or why that cannot be told. */
  settle(usual?: Way): { way?: Way; problem?: string; choices?: readonly Way[] } {
    const examples = [...this.#examples.values()];
    if (examples.length === 0) return {};
    const fitting = this.#ways.filter((way) => examples.every(({ readings }) => readings.has(way)));
    if (fitting.length === 0) {
      const narrowest = examples.sort((a, b) => a.readings.size - b.readings.size).slice(0, 2);
      const problem = `${narrowest.map(({ citation }) => citation).join(' and ')} are not written the same way.`;
      return { problem, choices: this.#ways };
    }
    if (usual && fitting.includes(usual)) return { way: usual };
    const open = examples.find(({ readings }) => new Set(fitting.map((way) => readings.get(way))).size > 1);
    if (!open) return { way: fitting[0] };
    return { problem: `${open.citation} can be read in several ways, and no other row settles it.`, choices: fitting };
  }
}

/** Looks at every row of a file before any is believed. */
export class Survey {
  readonly #dates = new Narrowing(DATE_ORDERS);
  readonly #numbers = new Narrowing(DECIMAL_MARKS);
  readonly #now: number;
  #zoneless: string | undefined;

  constructor(now: number) {
    this.#now = now;
  }

  see(values: Values, line: number): void {
    const naming = namingOf(Object.keys(values));
    const value = timeIn(values, naming);
    const time = readTime(value);
    if (time && time.offset === undefined) this.#zoneless ??= cited(value, line);
    if (typeof time?.shown === 'object') {
      // 31/01/26 is not a day in 2031.
      const readings = [...time.shown].filter(([order, shown]) => order !== 'ymd' || shown < this.#now + DAY);
      this.#dates.see(new Map(readings), value, line);
    }
    const points = fieldIn(values, naming, 'points');
    const isSignal = fieldIn(values, naming, 'event') === undefined;
    if (isSignal && typeof points === 'string' && /[.,]/.test(points))
      this.#numbers.see(readNumber(points), points, line);
  }

  /** What was stated, and the rest as the rows show it. Throws if they leave something open. */
  settle(label: string, stated: Spelling, separator: string | undefined): Spelling {
    const way = <Way extends string>(
      flag: string,
      { way, problem, choices = [] }: ReturnType<Narrowing<Way>['settle']>,
    ) => {
      if (problem === undefined) return way;
      const remedy = `Nothing was written. Add ${choices.map((choice) => `${flag} ${choice}`).join(' or ')}.`;
      throw new InputError(flag, `in ${label}, ${problem}`, remedy);
    };
    // Where decimals have commas, a spreadsheet puts something else between the cells.
    const usual = separator === undefined || separator === ',' ? 'point' : undefined;
    const dates = stated.dates ?? way<DateOrder>('--dates', this.#dates.settle());
    const decimal = stated.decimal ?? way<DecimalMark>('--decimal', this.#numbers.settle(usual)) ?? usual;
    if (this.#zoneless && !stated.zone) {
      const remedy = 'Nothing was written. Add one, such as --zone UTC or --zone Europe/Berlin.';
      throw new InputError('--zone', `in ${label}, ${this.#zoneless} names no time zone.`, remedy);
    }
    return { dates, decimal, zone: stated.zone };
  }
}
