import { InputError } from '../../../../core/errors.ts';
import type { Column } from '../layout.ts';

export type TimePart = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'zone';

export interface Field {
  /** As written in the format string. */
  readonly source: string;
  readonly column?: Column;
  readonly timePart?: TimePart;
  /** A sticky pattern for a field that has a shape of its own. Any other runs to the text that follows it. */
  readonly shape?: RegExp;
  /** A sticky pattern that ends the field where another follows it directly. */
  readonly shapeWhenJoined?: RegExp;
  /** How many spaces a value holds, where that is fixed. */
  readonly spaces?: number;
}

/** A format string as literal text and fields. */
export type Template = readonly (string | Field)[];

export const HOST_SHAPE = /[^\s/"]*/y;
export const PATH_SHAPE = /[^\s?"]*/y;

export function badFormat(problem: string, remedy: string): InputError {
  return new InputError('format', problem, remedy);
}
