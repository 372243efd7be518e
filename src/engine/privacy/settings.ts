import { byName, duration, section, setting } from '../policy/fields.ts';
import type { Duration } from '../policy/settings.ts';

export interface PrivacySettings {
  /** How long each kind of data is kept. The ledger's own term is the policy's `retention`. */
  readonly retention?: Readonly<Record<string, Duration | 'forever'>>;
}

export const PRIVACY_SCHEMA = section({
  retention: setting(
    byName(duration('forever')),
    'How long each kind of data is kept, such as requests or addresses. "wardline prune --dry-run" lists the kinds.',
  ),
});
