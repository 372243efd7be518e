import type { FeaturePlan } from './feature.ts';

export const forms: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
