import type { FeaturePlan } from './feature.ts';

export const backtest: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
