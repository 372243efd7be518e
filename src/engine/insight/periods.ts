import { DAY, HOUR } from '../../core/duration.ts';
import { HTTP_TRACK } from '../../core/track.ts';

export const DOORS = ['http', 'accounts', 'ai'] as const;

/** The tracks `http` and `ai` are doors of their own. Every other track is about accounts. */
export type Door = (typeof DOORS)[number];

export const doorOf = (track: string): Door => (track === HTTP_TRACK || track === 'ai' ? track : 'accounts');

export const PERIODS = ['24h', '7d', '30d'] as const;
export type Period = (typeof PERIODS)[number];

/** A period as a run of equal intervals, counted from the epoch. `span` is in milliseconds. */
export interface Grain {
  readonly span: number;
  readonly intervals: number;
}

export const GRAINS: Readonly<Record<Period, Grain>> = {
  '24h': { span: HOUR, intervals: 24 },
  '7d': { span: 6 * HOUR, intervals: 28 },
  '30d': { span: DAY, intervals: 30 },
};

export const startOf = ({ span }: Grain, at: number): number => Math.floor(at / span) * span;

/** The start of the first interval. The last is the one that is running. */
export const firstStart = (grain: Grain, now: number): number =>
  startOf(grain, now) - (grain.intervals - 1) * grain.span;
