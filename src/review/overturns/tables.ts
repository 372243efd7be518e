import { parseOptions } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import { defineTable } from '../../store/contract.ts';
import { optional } from '../input.ts';

/** Running totals, so that reading them costs one row for each detector and rule. */
export const OVERTURNS = defineTable({
  name: 'overturns',
  columns: {
    track: 'text',
    kind: 'text',
    name: 'text',
    measures: 'integer',
    confirmed: 'integer',
    overturned: 'integer',
  },
  key: ['track', 'kind', 'name'],
});

/** The detectors and rules behind a subject's latest automatic measures, for when a person passes judgement on them. */
export const CAUSES = defineTable({
  name: 'measure_causes',
  columns: { subject: 'text', track: 'text', at: 'integer', causes: 'text' },
  key: ['subject', 'track'],
  indexes: [{ on: ['at'] }],
});

/** How people have judged the work of one detector or rule. */
export interface OverturnRate {
  readonly track: string;
  readonly kind: 'detector' | 'rule';
  readonly name: string;
  /** How often it helped to restrict, challenge or ban a subject, or to open a case. */
  readonly measures: number;
  /** How many of those a person followed with a penalty or a ban, or kept on appeal. */
  readonly confirmed: number;
  /** How many of those a person cleared, released or undid on appeal. */
  readonly overturned: number;
  /** `overturned / measures`. */
  readonly rate: number;
}

/** The most overturned first. */
export async function overturnRates(engine: Engine, given: unknown): Promise<OverturnRate[]> {
  engine.checkOpen();
  const options = parseOptions(given, 'options', ['track']);
  const track = optional(options.track, 'track', (name) => engine.trackNamed(name).name);
  const rows = await engine.store.find(OVERTURNS, { where: { track }, orderBy: ['track', 'kind', 'name'] });
  return rows
    .map((row) => ({ ...row, kind: row.kind as OverturnRate['kind'], rate: row.overturned / row.measures }))
    .sort((a, b) => b.overturned - a.overturned || b.rate - a.rate);
}
