import type { Track } from '../../core/track.ts';
import type { Mistakes } from './mistakes.ts';

/** What a feature needs to check its own section of a policy. */
export interface PolicyPlace {
  readonly tracks: ReadonlyMap<string, Track>;
  /** What relative paths start from. Undefined for a policy that is read back from a store, whose files are not needed. */
  readonly folder: string | undefined;
  /** At the feature's section. */
  readonly mistakes: Mistakes;
}
