import type { Fading } from '../../core/decay.ts';
import type { Signal } from '../../core/signal.ts';
import { namesSignal } from '../../core/void.ts';
import type { Reader } from '../../store/contract.ts';
import { historyOf } from '../ledger.ts';

/** A signal beginning to count, or ceasing to because of a void or a clear. */
export interface ScoreChange {
  readonly at: number;
  readonly signal: Fading;
  readonly counts: boolean;
}

type Held = Fading & Pick<Signal, 'id' | 'detector' | 'origin'>;

/** All that has moved a subject's live score on a track, in the order of time. */
export async function scoreChanges(reader: Reader, subject: string, track: string): Promise<ScoreChange[]> {
  const changes: ScoreChange[] = [];
  const counting = new Set<Held>();
  const byId = new Map<string, Held[]>();
  const end = (signal: Held, at: number): void => {
    if (counting.delete(signal)) changes.push({ at: Math.max(at, signal.at), signal, counts: false });
  };
  for await (const page of historyOf(reader, subject, track, 'oldest first')) {
    for (const { entry } of page) {
      if (entry.kind === 'signal' && !entry.monitored && entry.points !== 0) {
        const { at, points, decay, expiresAt, id, detector, origin } = entry;
        const signal = { at, points, decay, expiresAt, id, detector, origin };
        counting.add(signal);
        if (id !== null) byId.set(id, [...(byId.get(id) ?? []), signal]);
        changes.push({ at, signal, counts: true });
      } else if (entry.kind === 'clear') {
        for (const signal of counting) end(signal, entry.at);
      } else if (entry.kind === 'void') {
        for (const signal of entry.ids?.flatMap((id) => byId.get(id) ?? []) ?? counting)
          if (namesSignal(entry, signal)) end(signal, entry.at);
      }
    }
  }
  // An import writes its signals long after their time.
  return changes.sort((a, b) => a.at - b.at);
}
