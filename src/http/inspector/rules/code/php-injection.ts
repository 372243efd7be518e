import type { InspectorRule } from '../../rule.ts';

export const phpInjection: InspectorRule = { name: 'php_injection', reads: [], hints: [], judge: () => undefined };
