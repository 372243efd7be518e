import { type Reading, type Source, SourceReader } from './read-source.ts';
import { type Spelling, Survey } from './spelling.ts';
import type { Spool } from './spool.ts';

/** A source that has been read to its end. Its readings are the spool's lines from `start` to `end`. */
export interface Staged {
  readonly label: string;
  readonly spelling: Spelling;
  readonly isTable: boolean;
  readonly count: number;
  readonly start: number;
  readonly end: number;
}

function textOf(reading: Reading): string {
  try {
    return JSON.stringify(reading);
  } catch {
    // The parser takes deeper nesting than the stack lets it write.
    return JSON.stringify({ line: reading.line, fault: 'It is nested too deeply.' });
  }
}

/** Reads a source once, since it may be a pipe. It needs no store, so an ambiguous file stops before one is opened. */
export async function stage({ label, lines }: Source, stated: Spelling, spool: Spool, now: number): Promise<Staged> {
  const reader = new SourceReader(label);
  const survey = new Survey(now);
  const start = spool.flush();
  let count = 0;
  const keep = (readings: Iterable<Reading>): void => {
    for (const reading of readings) {
      if ('values' in reading) survey.see(reading.values, reading.line);
      spool.add(textOf(reading));
      count++;
    }
  };
  for await (const chunk of lines) for (const line of chunk) keep(reader.add(line));
  keep(reader.end());
  const { separator } = reader;
  const spelling = survey.settle(label, stated, separator);
  return { label, spelling, isTable: separator !== undefined, count, start, end: spool.flush() };
}
