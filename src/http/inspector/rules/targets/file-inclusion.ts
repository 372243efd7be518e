import type { InspectorRule } from '../../rule.ts';

export const fileInclusion: InspectorRule = { name: 'file_inclusion', reads: [], hints: [], judge: () => undefined };
