import { ERASURES, KEPT_BANS, PRUNINGS } from '../../engine/privacy/tables.ts';
import type { FeaturePlan } from './feature.ts';

export const privacy: FeaturePlan = {
  options: [],
  tables: [ERASURES, KEPT_BANS, PRUNINGS],
  configure: () => () => ({}),
};
