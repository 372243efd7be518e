import type { FeaturePlan } from './feature.ts';

export const undo: FeaturePlan = { options: [], events: ['void'], tables: [], configure: () => () => ({}) };
