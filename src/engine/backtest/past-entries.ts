import { expiryOf } from '../../core/decay.ts';
import type { Entry } from '../../core/entry.ts';
import type { Evidence } from '../../core/evidence.ts';
import type { Severity, Signal } from '../../core/signal.ts';
import { THROTTLE_DETECTOR } from '../../core/throttle.ts';
import type { Track } from '../../core/track.ts';
import type { PastRow } from './histories.ts';

/** A recorded signal whose JSON is parsed only if a verdict or a rule's test asks for it. */
class PastSignal implements Signal {
  readonly type: string;
  readonly detector: string;
  readonly severity: Severity;
  readonly points: number;
  readonly decay: string;
  readonly at: number;
  readonly expiresAt: number | null;
  readonly atMost: Signal['atMost'];
  readonly id = null;
  readonly #data: string;

  constructor(row: PastRow, points: number, decay: string, expiresAt: number | null) {
    this.type = row.type ?? '';
    this.detector = row.detector ?? '';
    this.severity = row.severity as Severity;
    this.points = points;
    this.decay = decay;
    this.at = row.at;
    this.expiresAt = expiresAt;
    this.atMost = row.data.includes('"atMost":') ? (JSON.parse(row.data).atMost ?? null) : null;
    this.#data = row.data;
  }

  get reason(): string | null {
    return JSON.parse(this.#data).reason ?? null;
  }

  get evidence(): Evidence {
    return JSON.parse(this.#data).evidence;
  }
}

/** The signal of a row as this track would have stored it, had it come with these points and this decay. */
export function signalOf(row: PastRow, track: Track, points = row.points ?? 0, decay = row.decay ?? ''): Signal {
  const curve = track.decays.get(decay);
  const recordedExpiry = decay === row.decay ? row.expires_at : null;
  return new PastSignal(row, points, decay, curve ? expiryOf(curve, row.at) : recordedExpiry);
}

function defaultDecayOf({ detector, severity }: Signal, track: Track): string {
  return (detector === THROTTLE_DETECTOR ? track.throttle.decay : undefined) ?? track.defaultDecay[severity];
}

/** The ledger does not say whether a decay was asked for, so one that is the default is taken to follow the default. */
export function decayUnder(signal: Signal, before: Track, after: Track): string {
  return signal.decay === defaultDecayOf(signal, before) ? defaultDecayOf(signal, after) : signal.decay;
}

/** What a person or a reputation source decided. The rest follows from the policy, and is judged anew. */
export function factOf({ kind, at, data }: PastRow): Entry | undefined {
  if (kind === 'state') return undefined;
  const entry: Entry = { kind, at, ...JSON.parse(data) };
  if (entry.kind !== 'verdict') return entry;
  return entry.source === 'manual' || (entry.source === 'reputation' && !entry.monitored) ? entry : undefined;
}
