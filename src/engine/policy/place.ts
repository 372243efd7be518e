import { type Mode, weakerMode } from '../../core/mode.ts';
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

/** Puts the mode of a feature's detector on the tracks being compiled, where the engine and a backtest both find it. */
export function declareMode({ tracks }: PolicyPlace, detector: string, mode: Mode): void {
  if (mode === 'enforce') return;
  for (const { detectorModes } of tracks.values())
    (detectorModes as Map<string, Mode>).set(detector, weakerMode(mode, detectorModes.get(detector) ?? 'enforce'));
}
