import type { InspectorRule } from '../../rule.ts';

export const nodeInjection: InspectorRule = { name: 'node_injection', reads: [], hints: [], judge: () => undefined };
