import type { RouteTable } from '../api/route.ts';
import { APPROVAL_ROUTES } from './approvals.ts';
import { FIGURE_ROUTES } from './figures.ts';
import { LOG_ROUTES } from './logs.ts';
import { OVERVIEW_ROUTE } from './overview.ts';
import { SETTING_ROUTES } from './settings.ts';
import { TRIAL_ROUTES } from './trials.ts';

export const COMPATIBLE_TABLE: RouteTable = {
  prefix: '/ai-guardrails/api',
  // `/audit/trend` must come before `/audit/{id}`.
  routes: [OVERVIEW_ROUTE, ...FIGURE_ROUTES, ...LOG_ROUTES, ...APPROVAL_ROUTES, ...SETTING_ROUTES, ...TRIAL_ROUTES],
};
