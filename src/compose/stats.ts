import { parseCount, parseOptions } from '../core/input.ts';
import { type ListName, listEntries } from '../engine/lists.ts';
import { OUTBOX } from '../engine/outbox/outbox.ts';
import { topStandings, trackStats } from '../engine/stats.ts';
import { CASES } from '../review/cases/case.ts';
import type { Stats } from './api.ts';
import type { Runtime } from './runtime.ts';

const MOST_TOP = 10_000;

export async function statsOf(runtime: Runtime, given: unknown): Promise<Stats> {
  const { engine, policy } = runtime;
  const { store } = engine;
  const options = parseOptions(given, 'options', ['top', 'track']);
  const top = parseCount(options.top ?? 10, 'top', MOST_TOP);
  const tracks = options.track === undefined ? [...engine.policy.tracks.values()] : [engine.trackNamed(options.track)];
  const now = engine.now();
  const fromPolicy = policy.http.lists.filter(({ expiresAt }) => expiresAt === null || expiresAt > now);
  const entries = [...fromPolicy, ...(await listEntries(store, now))];
  const sizeOf = (name: ListName): number => entries.filter(({ list }) => list === name).length;
  return {
    store: store.name,
    degraded: runtime.degraded,
    tracks: await Promise.all(tracks.map((track) => trackStats(engine, track))),
    lists: { allow: sizeOf('allow'), deny: sizeOf('deny') },
    pendingCases: await store.count(CASES, { status: 'pending' }),
    deadLetters: await store.count(OUTBOX, { due_at: null }),
    top: await topStandings(engine, tracks, top),
  };
}
