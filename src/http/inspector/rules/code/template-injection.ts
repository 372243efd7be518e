import type { InspectorRule } from '../../rule.ts';

export const templateInjection: InspectorRule = {
  name: 'template_injection',
  reads: [],
  hints: [],
  judge: () => undefined,
};
