import type { Mode } from '../../core/mode.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import type { ChallengeSettings } from '../challenge/settings.ts';
import type { InspectorException } from '../inspector/exceptions.ts';
import type { BuiltInRule } from '../inspector/rule-names.ts';
import type { InspectorSettings } from '../inspector/settings.ts';
import type { ReputationSettings } from '../reputation/settings.ts';

/** An address, a CIDR range or a wildcard. `until` is a date or time in ISO 8601, with its zone. */
export type ListSetting = string | { readonly range: string; readonly until?: string; readonly reason?: string };

export interface ContentSettings {
  readonly mode?: Mode;
  /** Points for a finding that could be an accident. Default: 10. */
  readonly softPoints?: number;
  /** Points for one that could not. Default: 50. */
  readonly hardPoints?: number;
}

export interface PathSettings {
  readonly mode?: Mode;
  readonly points?: number;
  /** Path patterns that the detector leaves alone. `*` is one segment, `**` any depth. */
  readonly except?: readonly string[];
}

export interface RateSettings extends PathSettings {
  /** How many are allowed in a window. */
  readonly max?: number;
  readonly within?: Duration;
  /** Past the limit, the first and then every so many earn a signal. */
  readonly every?: number;
}

export interface HttpDetectorSettings extends Readonly<Partial<Record<BuiltInRule, ContentSettings>>> {
  /** Requests for other software that the site answers with 403 or 404. */
  readonly probe?: PathSettings;
  /** `paths` that nobody honest asks for, such as one that only robots.txt mentions. Default: none. */
  readonly trap?: PathSettings & { readonly paths?: readonly string[] };
  /** Different missing paths. Default: 60 in `1m`; 10 under `strict`. */
  readonly not_found?: RateSettings;
  /** Requests other than for assets. Default: 1000 in `1m`; 30 under `strict`. */
  readonly velocity?: RateSettings;
}

export interface HttpSettings {
  /** Never counted, judged or refused. Allow wins over deny. */
  readonly allow?: readonly ListSetting[];
  readonly deny?: readonly ListSetting[];
  readonly detectors?: HttpDetectorSettings;
  /** Paths or parameters whose content is not held against a request. */
  readonly except?: readonly InspectorException[];
  readonly inspector?: InspectorSettings;
  readonly challenge?: ChallengeSettings;
  readonly reputation?: ReputationSettings;
  /** Lets private and loopback addresses get automatic verdicts, for an intranet. Default: false. */
  readonly judgePrivateAddresses?: boolean;
  /** While the store fails: decide from `local` state, or `refuse` with 503. Default: `local`. */
  readonly outage?: 'local' | 'refuse';
}
