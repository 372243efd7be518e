import type { Preset, TrackSettings } from '../../engine/policy/settings.ts';
import { type BuiltInRule, forEachRule } from '../inspector/rule-names.ts';
import { BALANCED_BOTS, type BotOptions, STRICT_BOTS } from './bot-presets.ts';
import type { ContentSettings } from './settings.ts';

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
    automation: { count: 1, within: '10m', type: ['behaviour', 'slow_and_low'], outcome: 'challenge', duration: '10m' },
    failing_crowd: { count: 2, within: '10m', type: 'distributed', outcome: 'challenge', duration: '10m' },
  },
} as const satisfies TrackSettings;

const STRICT_TRACK: TrackSettings = {
  ...BALANCED_TRACK,
  decay: { ...BALANCED_TRACK.decay, soft: 'fleeting' },
  rules: {
    ...BALANCED_TRACK.rules,
    // A client that is merely quick gets a challenge before the ban.
    rising_score: {
      score: 50,
      type: ['velocity', 'endpoint_limits', 'session_anomaly', 'js_challenge'],
      outcome: 'challenge',
      duration: '5m',
    },
    high_score: { score: 100, outcome: 'ban', duration: '1h' },
  },
  escalation: { permanentAfter: { bans: 3, within: '24h' } },
};

const CONTENT = { mode: 'enforce', softPoints: 10, hardPoints: 50 } as const;

export type DetectorDefaults = BotOptions & Readonly<Record<BuiltInRule, Required<ContentSettings>>>;

export function httpPreset(preset: Preset): { track: TrackSettings; detectors: DetectorDefaults } {
  const [track, bots] = preset === 'strict' ? [STRICT_TRACK, STRICT_BOTS] : [BALANCED_TRACK, BALANCED_BOTS];
  return { track, detectors: { ...forEachRule(() => CONTENT), ...bots } };
}
