import { access } from './access.ts';
import { activity } from './activity.ts';
import { ai } from './ai.ts';
import { backtest } from './backtest.ts';
import { challenge } from './challenge.ts';
import { crawlers } from './crawlers.ts';
import type { FeaturePlan } from './feature.ts';
import { flags } from './flags.ts';
import { forms } from './forms.ts';
import { idempotency } from './idempotency.ts';
import { insight } from './insight.ts';
import { notices } from './notices.ts';
import { policies } from './policies.ts';
import { privacy } from './privacy.ts';
import { reputation } from './reputation.ts';
import { review } from './review.ts';
import { undo } from './undo.ts';

export const FEATURES: readonly FeaturePlan[] = [
  review,
  notices,
  crawlers,
  reputation,
  activity,
  ai,
  flags,
  undo,
  backtest,
  privacy,
  insight,
  idempotency,
  challenge,
  forms,
  access,
  policies,
];
