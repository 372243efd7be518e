import type { InspectorRule } from '../../rule.ts';

export const nosqlInjection: InspectorRule = { name: 'nosql_injection', reads: [], hints: [], judge: () => undefined };
