import type { FeaturePlan } from './feature.ts';

export type NoticeOptions = Record<never, never>;

export const notices: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
