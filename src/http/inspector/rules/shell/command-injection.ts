import type { InspectorRule } from '../../rule.ts';

export const commandInjection: InspectorRule = {
  name: 'command_injection',
  reads: [],
  hints: [],
  judge: () => undefined,
};
