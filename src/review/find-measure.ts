import { InputError } from '../core/errors.ts';
import { parseOptions } from '../core/input.ts';
import { parseSubject } from '../core/subject.ts';
import type { Engine } from '../engine/engine.ts';
import type { Reader } from '../store/contract.ts';
import { optional, parseId } from './input.ts';
import { caseAbout, currentMeasure, type Measure, measureOfCase } from './measure.ts';

export interface MeasureOptions {
  readonly track?: string;
  /** The id of one of the subject's cases. Default: the sternest measure in force, or else the latest penalty or ban. */
  readonly case?: string;
}

export interface MeasureCall {
  readonly subject: string;
  readonly options: Record<string, unknown>;
  find(reader: Reader, now: number): Promise<Measure | undefined>;
}

/** Reads the arguments of a call that is about one measure. */
export function parseMeasureCall(
  engine: Engine,
  input: unknown,
  given: unknown,
  more: readonly string[] = [],
): MeasureCall {
  engine.checkOpen();
  const subject = parseSubject(input);
  const options = parseOptions(given, 'options', ['track', 'case', ...more]);
  const track = engine.trackFor(subject, options.track);
  const id = optional(options.case, 'case', parseId);
  return {
    subject,
    options,
    async find(reader, now) {
      if (id === undefined) return currentMeasure(reader, subject, track, now);
      const row = await caseAbout(reader, subject, id);
      if (options.track !== undefined && row.track !== track.name)
        throw new InputError('track', `the case is on the ${row.track} track.`);
      return measureOfCase(reader, row, engine.trackNamed(row.track), now);
    },
  };
}
