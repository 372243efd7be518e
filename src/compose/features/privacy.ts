import type { FeaturePlan } from './feature.ts';

export const privacy: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
