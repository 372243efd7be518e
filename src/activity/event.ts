import type { Address } from '../core/address.ts';
import type { Engine } from '../engine/engine.ts';
import type { FootprintContext, SeenRequest } from './context/context.ts';
import type { Marker, MarkerInput } from './rules/markers.ts';
import type { ActivityPolicy } from './settings.ts';

export interface ActivityEvent {
  readonly name: string;
  readonly payload: Readonly<Record<string, unknown>>;
  /** Whole milliseconds since the epoch. */
  readonly at: number;
  /** A second event with this name and id, for the same subject, is a repeat. */
  readonly id?: string;
  readonly request?: SeenRequest;
  readonly device?: string;
}

export type SkipCause =
  | 'no_rule'
  | 'condition'
  | 'exempt'
  | 'vetoed'
  | 'no_subject'
  | 'no_object'
  | 'marker_failed'
  | 'hook_failed'
  | 'invalid_event'
  | 'store_failed'
  | 'overloaded';

export interface Skip {
  readonly outcome: 'skipped';
  readonly why: SkipCause;
  /** One sentence for people. */
  readonly message: string;
}

/** An event is `recorded` if any of its rules left a footprint. */
export type EventResult = { readonly outcome: 'recorded' | 'repeat' } | Skip;

export const skip = (why: SkipCause, message: string): Skip => ({ outcome: 'skipped', why, message });

const BY_DESIGN: readonly SkipCause[] = ['no_rule', 'condition', 'exempt', 'vetoed'];

/** Whether a skip is something to put right, and not what the policy intends. */
export const isFault = ({ why }: Skip): boolean => !BY_DESIGN.includes(why);

/** A footprint before caps and `once` are applied. */
export interface DraftFootprint extends MarkerInput {
  readonly rule: string;
  points: number;
  reason: string | null;
  /** Any JSON. It is kept with the footprint, and as the signal's evidence. */
  attributes: Record<string, unknown>;
  context: { -readonly [Field in keyof FootprintContext]: FootprintContext[Field] } | undefined;
}

/** The host's functions. Each may be asynchronous, and has five seconds. */
export interface ActivityCode {
  readonly markers?: Readonly<Record<string, Marker>>;
  /** May change a footprint, or give false to drop it. */
  beforeStore?(footprint: DraftFootprint): unknown;
  /** Whether a subject leaves no footprints, or skips the flood gate. */
  exempt?(subject: string, from: 'footprints' | 'flooding'): boolean | Promise<boolean>;
}

export interface ActivityParts {
  readonly engine: Engine;
  readonly policy: ActivityPolicy;
  readonly code: ActivityCode;
  /** False for a private address, a proxy and the like. */
  isLinkable(address: Address): boolean;
}
