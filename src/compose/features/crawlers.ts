import type { FeaturePlan } from './feature.ts';

export type CrawlerOptions = Record<never, never>;

export const crawlers: FeaturePlan = { options: [], tables: [], configure: () => () => ({}) };
