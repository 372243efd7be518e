import type { Mode } from '../../core/mode.ts';
import type { Severity } from '../../core/signal.ts';
import type { Outcome } from '../../core/verdict.ts';

/** A number with a unit: `90s`, `5m`, `1h30m`, `14d`. */
export type Duration = string;

export const PRESETS = ['monitor', 'balanced', 'strict'] as const;
export type Preset = (typeof PRESETS)[number];

/** A rule has one trigger: `count` with `within`, `score`, or `test`. One named like a preset's changes only what it gives. */
export interface RuleSettings {
  readonly mode?: Mode;
  /** Fires on this many matching signals `within` a window. */
  readonly count?: number;
  readonly within?: Duration;
  /** Fires at this score or more. */
  readonly score?: number;
  /** Fires when the host's function of this name returns true. */
  readonly test?: string;
  /** Only signals of this type, or one of these, match. Default: any. */
  readonly type?: string | readonly string[];
  /** Only signals of exactly this severity match. Default: any. */
  readonly severity?: Severity;
  readonly outcome?: Outcome;
  /** A duration, or `permanent`. */
  readonly duration?: Duration;
  readonly description?: string;
}

export interface DetectorSettings {
  readonly mode?: Mode;
  /** The host's function to run. Default: the one with this detector's name. */
  readonly use?: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface EscalationSettings {
  /** Each earlier ban multiplies the next one's length by this. Default: 1.5. */
  readonly rate?: number;
  /** How long after its end a ban still counts. Default: `30d`. */
  readonly lookBack?: Duration;
  /** Bans grow no further than this. Default: `30d`. */
  readonly longest?: Duration;
  /** The ban that brings the count to `bans` within the window is permanent. Default: never. */
  readonly permanentAfter?: { readonly bans: number; readonly within: Duration } | null;
}

export interface ThrottleSettings {
  readonly mode?: Mode;
  /** Opens with the first hit. Default: `15m`. */
  readonly window?: Duration;
  /** Hits that cost nothing. Default: 5. */
  readonly allowedHits?: number;
  /** Points for the first hit beyond them. Default: 12. */
  readonly basePoints?: number;
  /** How much more each further hit costs. Default: 6. */
  readonly pointsPerExtraHit?: number;
  /** The most for one hit. Default: 100. */
  readonly maxPoints?: number;
  /** The most for all hits in a window; null for no limit. Default: 45, which stays below `restricted`. */
  readonly maxPointsPerWindow?: number | null;
  /** Default: the track's decay for soft signals. */
  readonly decay?: string;
}

/** A track takes each setting that it omits from its preset, or else from the `default` track. */
export interface TrackSettings {
  readonly mode?: Mode;
  /** States from best to worst; a ban gives the last. Default: trusted, watch, restricted, review, banned. */
  readonly ladder?: readonly string[];
  /** The least score for each state. Default: watch 20, restricted 50, review 80, banned 120. */
  readonly thresholds?: Readonly<Record<string, number>>;
  /** The worst state that points can reach; null lets them ban. Default: the last but one. */
  readonly ceiling?: string | null;
  /** A state is left once the score is this share below its threshold. Default: 0.1. */
  readonly hysteresis?: number;
  /** The decay for signals that name none. Default: soft `half_life`, hard `slow`, fatal `none`. */
  readonly decay?: { readonly [Key in Severity]?: string };
  /** The most points that credit takes off the score; null for no limit. Default: 30. */
  readonly maxCredit?: number | null;
  /** The share of other tracks' points that counts on this one, such as `{ http: 0.25 }`. It is not inherited. */
  readonly includes?: Readonly<Record<string, number>>;
  /** What runs on entering a state, and is undone on leaving it. */
  readonly actions?:
    | Readonly<Record<string, readonly string[]>>
    | readonly { readonly state: string; readonly actions: readonly string[] }[];
  readonly rules?: Readonly<Record<string, RuleSettings>>;
  readonly detectors?: Readonly<Record<string, DetectorSettings>>;
  readonly escalation?: EscalationSettings;
  /** How long a fatal signal bans. Default: `permanent`; `1d` on the http track. */
  readonly fatalBan?: Duration;
  readonly throttle?: ThrottleSettings;
}

export interface DecaySettings {
  readonly kind: 'none' | 'linear' | 'half_life';
  /** The time to reach zero if linear, or to halve. */
  readonly period?: Duration;
}

/** Names that the host supplies in code. Declaring them lets `wardline check` and other processes read the policy. */
export interface CustomNames {
  readonly actions?: readonly string[];
  readonly decays?: readonly string[];
  readonly detectors?: readonly string[];
  readonly tests?: readonly string[];
}

export interface EngineSettings {
  /** Default: `balanced`. */
  readonly preset?: Preset;
  /** The master switch. Default: `enforce`, or `monitor` under that preset. */
  readonly mode?: Mode;
  /** Curves by name, beside `none`, `linear` (30d), and the half-lives `half_life` (14d), `slow`, `brief` and `fleeting`. */
  readonly decays?: Readonly<Record<string, DecaySettings>>;
  /** `default`, `http`, `ai`, and your own. */
  readonly tracks?: Readonly<Record<string, TrackSettings>>;
  /** How long records are kept after they expire, or `forever`. Default: `180d`. */
  readonly retention?: Duration;
  readonly custom?: CustomNames;
}
