import type { FeaturePlan } from './feature.ts';

export const flags: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
