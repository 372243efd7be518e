import { createInspector, type Inspector } from './inspector.ts';
import type { InspectorPolicy } from './settings.ts';

export function inspectorOf({ scoring, except, urlBytes, bodyBytes, bodyDepth }: InspectorPolicy): Inspector {
  const off = [...scoring].filter(([, { mode }]) => mode === 'off').map(([name]) => name);
  return createInspector({ off, except, maxLength: urlBytes, bodyBytes, bodyDepth });
}
