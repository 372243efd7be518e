import type { RouteTable } from './route.ts';
import { INSIGHT_ROUTES } from './routes/insight.ts';
import { STANDING_ROUTES } from './routes/standings.ts';

/** Each group is a list of routes. Their types are kept for the console's client. */
export const API_ROUTES = [
  ...STANDING_ROUTES,
  ...INSIGHT_ROUTES,
  // One line for each group.
];

export const TABLES: readonly RouteTable[] = [{ prefix: '/api/v1', routes: API_ROUTES }];
