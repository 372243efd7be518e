import type { Mode } from '../../core/mode.ts';
import type { ChallengeSettings } from '../challenge/settings.ts';
import type { CrawlerSettings } from '../crawlers/settings.ts';
import type { InspectorException } from '../inspector/exceptions.ts';
import type { BuiltInRule } from '../inspector/rule-names.ts';
import type { InspectorSettings } from '../inspector/settings.ts';
import type { ReputationSettings } from '../reputation/settings.ts';
import type { BotOptions } from './bot-presets.ts';

/** An address, a CIDR range or a wildcard. `until` is a date or time in ISO 8601, with its zone. */
export type ListSetting = string | { readonly range: string; readonly until?: string; readonly reason?: string };

export interface ContentSettings {
  readonly mode?: Mode;
  /** Points for a finding that could be an accident. Default: 10. */
  readonly softPoints?: number;
  /** Points for one that could not. Default: 50. */
  readonly hardPoints?: number;
}

/** Any of the options, at any depth. A list is given whole. */
type Changes<Options> = {
  readonly [Key in keyof Options]?: Options[Key] extends readonly unknown[] | string | number | boolean
    ? Options[Key]
    : Changes<Options[Key]>;
};

export interface HttpDetectorSettings
  extends Readonly<Partial<Record<BuiltInRule, ContentSettings>>>,
    Changes<BotOptions> {}

export interface HostDetectorSettings {
  readonly mode?: Mode;
  /** Path patterns that the detector does not see. */
  readonly except?: readonly string[];
  /** Plain data for the detector. */
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface HttpSettings {
  /** Never counted, judged or refused. Allow wins over deny. */
  readonly allow?: readonly ListSetting[];
  readonly deny?: readonly ListSetting[];
  readonly detectors?: HttpDetectorSettings;
  /** Settings for the detectors in the `requestDetectors` option, by name. */
  readonly requestDetectors?: Readonly<Record<string, HostDetectorSettings>>;
  readonly crawlers?: CrawlerSettings;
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
