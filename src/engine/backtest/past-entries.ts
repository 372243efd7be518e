import { expiryOf } from '../../core/decay.ts';
import type { Entry, SignalEntry } from '../../core/entry.ts';
import type { Evidence } from '../../core/evidence.ts';
import type { Severity, Signal } from '../../core/signal.ts';
import type { Track } from '../../core/track.ts';
import { isAutomatic } from '../../core/verdict.ts';
import type { PastRow } from './histories.ts';

type Marks = Partial<Pick<SignalEntry, 'atMost' | 'origin' | 'joined' | 'skipRules'>>;
type Weight = Pick<Signal, 'points' | 'decay' | 'expiresAt'>;

const MAY_HAVE_MARKS = /"(?:atMost|origin|joined|skipRules)":/;
const NO_MARKS: Marks = {};

/** A recorded signal. Most of its JSON is evidence, which is parsed only if a verdict or a rule's test asks for it. */
export class PastSignal implements Signal {
  readonly type: string;
  readonly detector: string;
  readonly severity: Severity;
  readonly points: number;
  readonly decay: string;
  readonly at: number;
  readonly expiresAt: number | null;
  readonly atMost: Signal['atMost'];
  readonly origin: string | undefined;
  readonly #row: PastRow;
  readonly #marks: Marks;

  constructor(
    row: PastRow,
    weight?: Weight,
    marks: Marks = MAY_HAVE_MARKS.test(row.data) ? JSON.parse(row.data) : NO_MARKS,
  ) {
    this.type = row.type ?? '';
    this.detector = row.detector ?? '';
    this.severity = row.severity as Severity;
    this.points = weight?.points ?? row.points ?? 0;
    this.decay = weight?.decay ?? row.decay ?? '';
    this.at = row.at;
    this.expiresAt = weight ? weight.expiresAt : row.expires_at;
    this.atMost = marks.atMost ?? null;
    this.origin = marks.origin;
    this.#row = row;
    this.#marks = marks;
  }

  get id(): string | null {
    const stored = this.#row.idempotency_id;
    return stored?.slice(stored.indexOf('\n') + 1) ?? null;
  }

  get reason(): string | null {
    return JSON.parse(this.#row.data).reason ?? null;
  }

  get evidence(): Evidence {
    return JSON.parse(this.#row.data).evidence;
  }

  get joined(): boolean {
    return this.#marks.joined === true;
  }

  get skipRules(): boolean {
    return this.#marks.skipRules === true;
  }

  /** As a track would have stored it, had it come with these points and this decay. */
  on(track: Track, points = this.points, decay = this.decay): PastSignal {
    const curve = track.decays.get(decay);
    const isSameDecay = decay === this.decay;
    // Only a curve of the host's own reads the expiry.
    if (isSameDecay && points === this.points && curve?.kind !== 'custom') return this;
    const expiresAt = curve ? expiryOf(curve, this.at) : isSameDecay ? this.expiresAt : null;
    return new PastSignal(this.#row, { points, decay, expiresAt }, this.#marks);
  }

  /** The share of it that counts on another track. */
  carried(origin: string, share: number): PastSignal {
    const { points, decay, expiresAt } = this;
    return new PastSignal(this.#row, { points: points * share, decay, expiresAt }, { ...this.#marks, origin });
  }
}

const MAY_BE_A_FACT = /"source":"(?:manual|reputation)"/;

/** What a person or a reputation source decided. States and other verdicts follow from the policy, and are judged anew. */
export function factOf({ kind, at, data }: PastRow): Entry | undefined {
  if (kind !== 'release' && kind !== 'clear' && !(kind === 'verdict' && MAY_BE_A_FACT.test(data))) return undefined;
  const entry: Entry = { kind, at, ...JSON.parse(data) };
  return entry.kind === 'verdict' && (isAutomatic(entry) || entry.monitored) ? undefined : entry;
}
