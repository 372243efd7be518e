import { removeExpired } from '../../access/sessions.ts';
import { ACCESS_HOLDINGS } from '../../access/tables.ts';
import type { FeaturePlan } from './feature.ts';

/** Only the tables and their upkeep. The server and the commands do the rest. */
export const access: FeaturePlan = {
  options: [],
  tables: ACCESS_HOLDINGS.map(({ table }) => table),
  holdings: ACCESS_HOLDINGS,
  configure:
    () =>
    ({ engine }) => ({ prune: () => removeExpired(engine) }),
};
