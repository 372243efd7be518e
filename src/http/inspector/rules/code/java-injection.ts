import type { InspectorRule } from '../../rule.ts';

export const javaInjection: InspectorRule = { name: 'java_injection', reads: [], hints: [], judge: () => undefined };
