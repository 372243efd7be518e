import type { DecaySettings, EscalationSettings, ThrottleSettings, TrackSettings } from './settings.ts';

export const DEFAULT_DECAYS: Readonly<Record<string, DecaySettings>> = {
  none: { kind: 'none' },
  linear: { kind: 'linear', period: '30d' },
  half_life: { kind: 'half_life', period: '14d' },
  slow: { kind: 'half_life', period: '90d' },
  daily: { kind: 'half_life', period: '1d' },
  brief: { kind: 'half_life', period: '1h' },
  fleeting: { kind: 'half_life', period: '5m' },
};

export const DEFAULT_LADDER = ['trusted', 'watch', 'restricted', 'review', 'banned'] as const;

export const DEFAULT_TRACK_SETTINGS = {
  ladder: DEFAULT_LADDER,
  thresholds: { watch: 20, restricted: 50, review: 80, banned: 120 },
  hysteresis: 0.1,
  maxCredit: 30,
  decay: { soft: 'half_life', hard: 'slow', fatal: 'none' },
  actions: { restricted: ['restrict'], review: ['open_case'], banned: ['open_case', 'ban'] },
  fatalBan: 'permanent',
} as const satisfies TrackSettings;

export const DEFAULT_ESCALATION = {
  rate: 1.5,
  lookBack: '30d',
  longest: '30d',
  permanentAfter: null,
} as const satisfies EscalationSettings;

export const DEFAULT_THROTTLE = {
  window: '15m',
  allowedHits: 5,
  basePoints: 12,
  pointsPerExtraHit: 6,
  maxPoints: 100,
  maxPointsPerWindow: 45,
} as const satisfies ThrottleSettings;

export const DEFAULT_RETENTION = '180d';
export const DEFAULT_EVIDENCE_BYTES = 16 * 1024;

/** `base` with the settings that `changes` gives. Unlike a spread, it takes `undefined` to mean "not given". */
export function overlay<Base extends object, Changes extends object>(
  base: Base,
  changes: Changes | undefined,
): Omit<Changes, keyof Base> & { [Key in keyof Base]: Base[Key] | Exclude<Changes[Key & keyof Changes], undefined> } {
  return Object.assign(
    {},
    base,
    ...Object.entries(changes ?? {}).map(([key, value]) => (value === undefined ? {} : { [key]: value })),
  );
}
