import { challenge } from './challenge.ts';
import { crawlers } from './crawlers.ts';
import type { FeaturePlan } from './feature.ts';
import { notices } from './notices.ts';
import { reputation } from './reputation.ts';

export const FEATURES: readonly FeaturePlan[] = [notices, crawlers, reputation, challenge];
