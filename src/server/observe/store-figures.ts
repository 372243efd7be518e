import type { Overview } from '../../compose/features/insight-api.ts';
import { pendingOf } from '../../compose/features/insight-records.ts';
import { SECOND } from '../../core/duration.ts';
import type { Engine } from '../../engine/engine.ts';
import { underVerdict } from '../../engine/stats.ts';
import { ifPrompt } from './health.ts';

const FRESH_FOR = 10 * SECOND;

export interface StoreFigures {
  readonly pending: Overview['pending'];
  readonly underVerdict: readonly (readonly [track: string, subjects: number])[];
}

async function read(engine: Engine): Promise<StoreFigures> {
  const tracks = [...engine.policy.tracks.keys()];
  return {
    pending: await pendingOf(engine),
    underVerdict: await Promise.all(tracks.map(async (track) => [track, await underVerdict(engine, track)] as const)),
  };
}

/** Anyone may scrape, so the store is asked only so often. Undefined while it fails. */
export function storeFigures(engine: Engine): () => Promise<StoreFigures | undefined> {
  let latest: { readonly at: number; readonly figures: Promise<StoreFigures | undefined> } | undefined;
  return () => {
    const at = engine.now();
    if (!latest || Math.abs(at - latest.at) >= FRESH_FOR) latest = { at, figures: ifPrompt(read(engine)) };
    return latest.figures;
  };
}
