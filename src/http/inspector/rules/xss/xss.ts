import type { InspectorRule } from '../../rule.ts';

export const xss: InspectorRule = { name: 'xss', reads: [], hints: [], judge: () => undefined };
