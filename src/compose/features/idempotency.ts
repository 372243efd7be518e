import { IDEMPOTENCY_HOLDINGS } from '../../engine/idempotency/tables.ts';
import type { FeaturePlan } from './feature.ts';

/** Only the admin API writes these tables, but every process must erase from them and prune them. */
export const idempotency: FeaturePlan = {
  options: [],
  tables: IDEMPOTENCY_HOLDINGS.map(({ table }) => table),
  holdings: IDEMPOTENCY_HOLDINGS,
  configure: () => () => ({}),
};
