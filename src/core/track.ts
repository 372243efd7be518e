import type { Decays } from './decay.ts';
import type { Ladder } from './ladder.ts';
import { type Mode, weakerMode } from './mode.ts';
import type { Rule } from './rule.ts';
import type { Severity } from './signal.ts';
import type { Throttle } from './throttle.ts';
import type { Escalation } from './verdict.ts';

export const DEFAULT_TRACK = 'default';
export const HTTP_TRACK = 'http';

/** One track's part of the policy, checked and ready to apply. */
export interface Track {
  readonly name: string;
  /** The weaker of the track's own mode and the master switch. */
  readonly mode: Mode;
  readonly detectorModes: ReadonlyMap<string, Mode>;
  readonly decays: Decays;
  readonly defaultDecay: Readonly<Record<Severity, string>>;
  /** The most points that credit takes off the score. */
  readonly maxCredit: number;
  /** The tracks on which a share of this one's points counts too. */
  readonly weighsOn: readonly (readonly [track: string, share: number])[];
  readonly ladder: Ladder;
  readonly rules: readonly Rule[];
  readonly escalation: Escalation;
  /** Milliseconds of ban for a fatal signal, or for points where there is no ceiling; null is permanent. */
  readonly fatalBan: number | null;
  readonly throttle: Throttle;
  /** A digest of the settings that aggregates depend on. A profile with another one is rebuilt from the ledger. */
  readonly basis: string;
}

export function modeOf(track: Track, detector: string): Mode {
  return weakerMode(track.mode, track.detectorModes.get(detector) ?? 'enforce');
}
