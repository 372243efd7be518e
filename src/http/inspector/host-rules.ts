import type { InspectorRule } from './rule.ts';

export function parseInspectorRules(given: readonly InspectorRule[] = []): readonly InspectorRule[] {
  return given;
}
