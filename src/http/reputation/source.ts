import type { Address } from '../../core/address.ts';
import { parseDuration } from '../../core/duration.ts';
import type { Mode } from '../../core/mode.ts';
import type { Opinion } from '../../core/opinion.ts';
import type { SourceSettings } from './settings.ts';

export type Answer = Pick<Opinion, 'outcome' | 'reason' | 'evidence'>;

/** A source of reputation at work. Times are in milliseconds. */
export interface Source {
  readonly name: string;
  readonly mode: Mode;
  readonly duration: number;
  /** How often an address under its verdict is asked about again. */
  readonly recheck: number;
  /** Undefined is unknown, and the source has warned of why. A `recheck` wants news rather than what is cached. */
  ask(address: Address, purpose: 'visit' | 'recheck'): Promise<Answer | undefined>;
  /** Drops the answers that it holds in the process. */
  forget?(): void;
}

export function termsOf(name: string, settings: SourceSettings, recheck: string): Omit<Source, 'ask'> {
  const { mode = 'enforce', duration = '1d' } = settings;
  return { name, mode, duration: parseDuration(duration, 'duration'), recheck: parseDuration(recheck, 'recheck') };
}
