import type { FeaturePlan } from './feature.ts';

export type ChallengeOptions = Record<never, never>;

export const challenge: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
