import * as z from 'zod/mini';
import { byName, duration, section, setting } from '../policy/fields.ts';
import type { Duration } from '../policy/settings.ts';

export const STRATEGIES = ['anonymize', 'purge', 'keep'] as const;
export type Strategy = (typeof STRATEGIES)[number];

export interface PrivacySettings {
  /** How long each kind of data is kept. The ledger's own term is the policy's `retention`. */
  readonly retention?: Readonly<Record<string, Duration | 'forever'>>;
  /** What becomes of old rows in the logs that can be anonymised, which are the `aiLogs`. Default: `anonymize`. */
  readonly strategy?: Strategy;
}

export const PRIVACY_SCHEMA = section({
  retention: setting(
    byName(duration('forever')),
    'How long each kind of data is kept, such as requests or addresses. "wardline prune --dry-run" lists the kinds.',
  ),
  strategy: setting(z.enum(STRATEGIES), 'What becomes of old rows in the logs of the AI guardrails.'),
});
