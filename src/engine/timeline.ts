import type { Entry } from '../core/entry.ts';
import { Voids } from '../core/void.ts';
import type { Reader } from '../store/contract.ts';
import { historyOf, type PlacedEntry } from './ledger.ts';

/** A voided signal or verdict is kept but no longer counts. */
export type MarkedEntry = Entry & { readonly voided: boolean };
export type TimelineEntry = MarkedEntry & { readonly track: string };

/** Tells which entries of one track are void. It must be shown all of them, newest first. */
export class VoidMarks {
  /** Whether a clear has been passed, so that no older signal counts. */
  cleared = false;
  readonly #voids = new Voids();

  isVoid({ seq, entry }: PlacedEntry): boolean {
    if (entry.kind === 'signal') return this.cleared || this.#voids.hasSignal(seq, entry);
    if (entry.kind === 'void') this.#voids.add(seq, entry);
    this.cleared ||= entry.kind === 'clear';
    return entry.kind === 'verdict' && this.#voids.hasVerdict(seq, entry);
  }
}

type Placed = readonly [seq: number, entry: TimelineEntry];

async function newestOn(reader: Reader, subject: string, track: string, limit: number): Promise<Placed[]> {
  const newest: Placed[] = [];
  const marks = new VoidMarks();
  for await (const page of historyOf(reader, subject, track, 'newest first')) {
    for (const placed of page) {
      const { seq, entry } = placed;
      const voided = marks.isVoid(placed);
      // A signal that counts on two tracks happened once.
      if (entry.kind === 'signal' && entry.origin !== undefined) continue;
      if (newest.push([seq, { ...entry, voided, track }]) === limit) return newest;
    }
  }
  return newest;
}

/** The entries last written about a subject on any of these tracks, the latest in time first. */
export async function timelineOf(
  reader: Reader,
  subject: string,
  tracks: Iterable<string>,
  limit: number,
): Promise<TimelineEntry[]> {
  const all: Placed[] = [];
  for (const track of tracks) all.push(...(await newestOn(reader, subject, track, limit)));
  return all
    .sort(([a], [b]) => b - a)
    .slice(0, limit)
    .map(([, entry]) => entry)
    .sort((a, b) => b.at - a.at);
}
