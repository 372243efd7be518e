import type { Preset, TrackSettings } from '../../engine/policy/settings.ts';
import { forEachRule } from '../inspector/rule-names.ts';
import type { HttpDetectorSettings } from './settings.ts';

export const HTTP_LADDER = ['trusted', 'watch', 'banned'] as const;

const BALANCED_TRACK = {
  ladder: HTTP_LADDER,
  thresholds: { watch: 20 },
  decay: { soft: 'brief', hard: 'brief', fatal: 'brief' },
  actions: {},
  fatalBan: '1d',
  // An address is shared, so it is allowed more hits than an account. But it has no cap, or guessing would never end.
  throttle: { allowedHits: 10, basePoints: 10, pointsPerExtraHit: 0, maxPointsPerWindow: null },
  rules: {
    hard_finding: { count: 1, within: '1h', severity: 'hard', outcome: 'ban', duration: '5m' },
    several_soft: { count: 5, within: '10m', severity: 'soft', outcome: 'challenge', duration: '5m' },
    many_soft: { count: 20, within: '1h', severity: 'soft', outcome: 'ban', duration: '10m' },
    first_probe: { count: 1, within: '10m', type: ['probe', 'repeated_probe'], outcome: 'challenge', duration: '10m' },
    second_probe: { count: 2, within: '1h', type: 'probe', outcome: 'ban', duration: '10m' },
    linked_attack: { count: 1, within: '10m', type: 'linked_attack', outcome: 'challenge', duration: '10m' },
  },
} as const satisfies TrackSettings;

const STRICT_TRACK: TrackSettings = {
  ...BALANCED_TRACK,
  decay: { ...BALANCED_TRACK.decay, soft: 'fleeting' },
  rules: { ...BALANCED_TRACK.rules, high_score: { score: 100, outcome: 'ban', duration: '1h' } },
  escalation: { permanentAfter: { bans: 3, within: '24h' } },
};

const CONTENT = { mode: 'enforce', softPoints: 10, hardPoints: 50 } as const;

const BALANCED_DETECTORS = {
  ...forEachRule(() => CONTENT),
  probe: { mode: 'enforce', points: 25, except: [] },
  trap: { mode: 'enforce', points: 50, except: [], paths: [] },
  not_found: { mode: 'enforce', points: 10, except: [], max: 60, within: '1m', every: 5 },
  velocity: { mode: 'enforce', points: 10, except: [], max: 1000, within: '1m', every: 100 },
} as const;

export type DetectorDefaults = {
  readonly [Name in keyof HttpDetectorSettings]-?: Required<NonNullable<HttpDetectorSettings[Name]>>;
};

const STRICT_DETECTORS: DetectorDefaults = {
  ...BALANCED_DETECTORS,
  probe: { ...BALANCED_DETECTORS.probe, points: 50 },
  not_found: { ...BALANCED_DETECTORS.not_found, points: 30, max: 10, every: 1 },
  velocity: { ...BALANCED_DETECTORS.velocity, points: 20, max: 30, every: 1 },
};

export function httpPreset(preset: Preset): { track: TrackSettings; detectors: DetectorDefaults } {
  return preset === 'strict'
    ? { track: STRICT_TRACK, detectors: STRICT_DETECTORS }
    : { track: BALANCED_TRACK, detectors: BALANCED_DETECTORS };
}
