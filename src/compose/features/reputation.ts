import type { FeaturePlan } from './feature.ts';

export type ReputationOptions = Record<never, never>;

export const reputation: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
