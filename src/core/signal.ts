import { suggestion } from '../text/nearest.ts';
import { quoted } from '../text/printable.ts';
import { expiryOf, type Fading } from './decay.ts';
import { InputError } from './errors.ts';
import { type Evidence, NO_EVIDENCE, parseEvidence } from './evidence.ts';
import { parseChoice, parseLabel, parseNumber, parseOptions, parseReason } from './input.ts';
import type { Track } from './track.ts';

export const SEVERITIES = ['soft', 'hard', 'fatal'] as const;

/** `soft` could be an accident, `hard` could not, and `fatal` is impossible for an honest subject and bans. */
export type Severity = (typeof SEVERITIES)[number];

/** One observation, as the host reports it. */
export interface SignalInput {
  /** What was seen, such as `spam`. Rules match on it. */
  readonly type: string | number;
  /** Suspicion; negative points are credit. Default: 10 if soft, 40 if hard, 1000 if fatal. */
  readonly points?: number;
  /** Default: `soft`. */
  readonly severity?: Severity;
  /** `none`, `linear`, `half_life`, or another name from the policy. Default: the track's, for this severity. */
  readonly decay?: string;
  /** One sentence for the people who will read the explanation. */
  readonly reason?: string;
  /** Any JSON, up to 16 KiB. Fields named like secrets are redacted. */
  readonly evidence?: object;
  /** Makes the report repeatable: a second signal with this id, for this subject and track, is ignored. */
  readonly id?: string | number;
  /** What raised it. The policy sets modes by this name. Default: the type. */
  readonly detector?: string | number;
  /** The worst verdict that this signal may help to bring, when somebody else could have caused it. */
  readonly atMost?: 'challenge' | 'none';
}

/** One observation, as the ledger holds it. */
export interface Signal extends Fading {
  readonly type: string;
  readonly detector: string;
  readonly severity: Severity;
  readonly reason: string | null;
  readonly evidence: Evidence;
  readonly id: string | null;
  readonly atMost: 'challenge' | 'none' | null;
  /** The track that it was reported on, if this is the share of it that counts on another. */
  readonly origin?: string;
}

export type SignalFields = Pick<Signal, 'type'> & {
  readonly [Key in keyof Omit<Signal, 'at' | 'expiresAt' | 'origin'>]?: Signal[Key];
};

export const MOST_POINTS = 1e9;
const LONGEST_ID = 256;
const DEFAULT_POINTS: Readonly<Record<Severity, number>> = { soft: 10, hard: 40, fatal: 1000 };
const FIELDS = ['type', 'points', 'severity', 'decay', 'reason', 'evidence', 'id', 'detector', 'atMost'];

/** Fills in the defaults of fields that are already known to be well formed. */
export function makeSignal(fields: SignalFields, track: Track, at: number): Signal {
  const severity = fields.severity ?? 'soft';
  const decay = fields.decay ?? track.defaultDecay[severity];
  const curve = track.decays.get(decay);
  if (!curve) throw new InputError('decay', `${quoted(decay)} is not known.`, suggestion(decay, track.decays.keys()));
  return {
    type: fields.type,
    detector: fields.detector ?? fields.type,
    points: fields.points ?? DEFAULT_POINTS[severity],
    severity,
    decay,
    at,
    expiresAt: expiryOf(curve, at),
    reason: fields.reason ?? null,
    evidence: fields.evidence ?? NO_EVIDENCE,
    id: fields.id ?? null,
    atMost: fields.atMost ?? null,
  };
}

export function parseSignal(value: unknown, track: Track, at: number, evidenceBytes: number): Signal {
  const input = parseOptions(value ?? null, 'signal', FIELDS);
  const optional = <Value>(field: string, parse: (value: unknown, field: string) => Value): Value | undefined =>
    input[field] === undefined ? undefined : parse(input[field], field);
  const fields: SignalFields = {
    type: parseLabel(input.type, 'type'),
    points: optional('points', (points, field) => parseNumber(points, field, -MOST_POINTS, MOST_POINTS) + 0),
    severity: optional('severity', (severity, field) => parseChoice(severity, field, SEVERITIES)),
    decay: optional('decay', parseLabel),
    reason: parseReason(input.reason),
    evidence: parseEvidence(input.evidence, 'evidence', evidenceBytes),
    id: optional('id', (id, field) => parseLabel(id, field, LONGEST_ID)),
    detector: optional('detector', parseLabel),
    atMost: optional('atMost', (atMost, field) => parseChoice(atMost, field, ['challenge', 'none'])),
  };
  if (fields.severity === 'fatal' && (fields.points ?? 0) < 0) {
    throw new InputError('points', 'a fatal signal cannot be credit.');
  }
  return makeSignal(fields, track, at);
}
