import type { InspectorRule } from '../../rule.ts';

export const sqlInjection: InspectorRule = { name: 'sql_injection', reads: [], hints: [], judge: () => undefined };
