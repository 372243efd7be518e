import { parseUndo } from '../../engine/undo/request.ts';
import { undoAll } from '../../engine/undo/undo.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { UndoCalls } from './undo-api.ts';

function start({ engine, saveFindings }: FeatureHost): Feature {
  const calls: UndoCalls = {
    async undo(options) {
      engine.checkOpen();
      const request = parseUndo(options, engine);
      // Findings that are still on their way would land after the void, and count.
      await saveFindings();
      return undoAll(engine, request);
    },
  };
  return { calls };
}

export const undo: FeaturePlan = { options: [], events: ['void'], tables: [], configure: () => start };
