import type { FeaturePlan } from './feature.ts';

export const activity: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
