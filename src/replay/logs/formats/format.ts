import type { Entry } from '../entry.ts';

/** An entry; or why this format's line is unusable; or undefined for a line of some other format. */
export type Parsed = Entry | string | undefined;

/** Reads the lines of one file, and may remember what earlier ones said. */
export interface LogFormat {
  readonly name: string;
  /** Set on a format that would also accept the lines of more exact ones, which therefore always go first. */
  readonly isFallback?: boolean;
  /** `mayBeCut` is set for a line with no line ending, whose last field cannot be trusted to be whole. */
  parse(line: string, mayBeCut: boolean): Parsed;
  /** Sees each line that starts with `#`. */
  directive?(line: string): void;
}

export const CUT_OFF = 'it is cut off';
