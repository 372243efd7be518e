import type { Entry, SignalEntry, VoidEntry } from './entry.ts';
import { InputError } from './errors.ts';
import type { Signal } from './signal.ts';
import type { Verdict } from './verdict.ts';

/** What a void names: signals by `ids`, `detector` or `origin`, or verdicts by `rule`. It reaches only earlier entries. */
export interface VoidTarget {
  readonly ids?: readonly string[];
  readonly detector?: string;
  readonly rule?: string;
  /** Only signals that were carried over from this track. */
  readonly origin?: string;
  /** Both ends are included. Default: no bound. */
  readonly from?: number;
  readonly to?: number;
}

/** Enough of a verdict to find it on the ledger. */
export interface EndedVerdict extends Pick<Verdict, 'outcome' | 'at' | 'expiresAt' | 'source' | 'rules'> {
  readonly monitored: boolean;
}

/** The fields of a target and no others. One that names nothing would void everything, so it is refused. */
export function targetOf({ ids, detector, rule, origin, from, to }: VoidTarget): VoidTarget {
  if ((rule === undefined) === ((ids ?? detector ?? origin) === undefined)) {
    throw new InputError('void', 'names either signals, by ids or detector, or verdicts, by rule.');
  }
  const given = Object.entries({ ids, detector, rule, origin, from, to });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

export function inPeriod({ from, to }: VoidTarget, at: number): boolean {
  return (from === undefined || at >= from) && (to === undefined || at <= to);
}

export function namesSignal(target: VoidTarget, signal: Pick<Signal, 'id' | 'detector' | 'origin' | 'at'>): boolean {
  const { ids, detector, rule, origin } = target;
  if (rule !== undefined || !inPeriod(target, signal.at)) return false;
  if (detector !== undefined && detector !== signal.detector) return false;
  // An id is unique only within the track that it was reported on.
  if (ids) return origin === signal.origin && signal.id !== null && ids.includes(signal.id);
  return origin === undefined || origin === signal.origin;
}

export function verdictKey({ outcome, at, expiresAt, source, monitored }: Omit<EndedVerdict, 'rules'>): string {
  return `${outcome} ${at} ${expiresAt} ${source} ${monitored}`;
}

type Placed = readonly [seq: number, target: VoidTarget];

/** The voids of one subject and track. `seq` is an entry's place on the ledger. */
export class Voids {
  /** Reversals can be many, so they are found by id. */
  readonly #byId = new Map<string, Placed[]>();
  readonly #broad: Placed[] = [];
  readonly #ended = new Map<string, number>();

  add(seq: number, target: VoidTarget & Partial<Pick<VoidEntry, 'ended'>>): void {
    if (!target.ids) this.#broad.push([seq, target]);
    for (const id of target.ids ?? []) this.#byId.set(id, [...(this.#byId.get(id) ?? []), [seq, target]]);
    for (const key of target.ended?.map(verdictKey) ?? [])
      this.#ended.set(key, Math.max(seq, this.#ended.get(key) ?? 0));
  }

  get isEmpty(): boolean {
    return this.#byId.size + this.#broad.length === 0;
  }

  hasSignal(seq: number, signal: Parameters<typeof namesSignal>[1]): boolean {
    const names = ([place, target]: Placed): boolean => place > seq && namesSignal(target, signal);
    return this.#broad.some(names) || (signal.id !== null && (this.#byId.get(signal.id)?.some(names) ?? false));
  }

  hasVerdict(seq: number, verdict: Omit<EndedVerdict, 'rules'>): boolean {
    return (this.#ended.get(verdictKey(verdict)) ?? 0) > seq;
  }

  /** Whether a rule was undone for this moment, and so may decide nothing at it. */
  hasRule(seq: number, rule: string, at: number): boolean {
    return this.#broad.some(([place, target]) => place > seq && target.rule === rule && inPeriod(target, at));
  }
}

/** The signals that no clear or void has taken out, from the newest entries of one subject and track, newest first. */
export function unvoidedSignals(newestFirst: readonly Entry[]): SignalEntry[] {
  const voids = new Voids();
  const signals: SignalEntry[] = [];
  for (const [index, entry] of newestFirst.entries()) {
    if (entry.kind === 'clear') break;
    if (entry.kind === 'void') voids.add(-index, entry);
    if (entry.kind === 'signal' && !voids.hasSignal(-index, entry)) signals.push(entry);
  }
  return signals;
}
