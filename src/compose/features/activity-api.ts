import type { FootprintContext } from '../../activity/context/context.ts';
import type { ActivityCode, DraftFootprint, EventResult } from '../../activity/event.ts';
import type { FloodDecision } from '../../activity/flood-gate.ts';
import type { ActivitySummary, Footprint } from '../../activity/footprints.ts';
import type { ActivityCounts } from '../../activity/intake.ts';
import type { RelatedAccounts } from '../../activity/related.ts';
import type { Marker } from '../../activity/rules/markers.ts';
import type { SubjectInput } from '../../core/subject.ts';

export type {
  ActivitySummary,
  DraftFootprint,
  EventResult,
  FloodDecision,
  Footprint,
  FootprintContext,
  Marker,
  RelatedAccounts,
};

export interface ActivityOptions {
  /** The functions that activity rules call. */
  readonly activity?: ActivityCode;
}

export type ActivityEvents = Record<never, never>;

export interface EmitOptions {
  /** Makes emitting repeatable: a second event with this name and id, for the same subject, is ignored. */
  readonly id?: string | number;
  /** The actor's request, from node:http, Express, Fastify or Fetch. */
  readonly request?: { readonly headers: object };
  /** The address of the connection's other end, for a request with no socket. */
  readonly peer?: string;
  /** The app's own id for the actor's browser or device. Only a hash of it is kept. */
  readonly device?: string;
}

/** As much of an `EventEmitter` as is needed. */
interface Emitting {
  on(event: string, listener: (payload: unknown) => void): unknown;
  off(event: string, listener: (payload: unknown) => void): unknown;
}

export interface ActivityCalls {
  readonly activity: {
    /** Resolves when the event is durable or skipped. Only a wrong argument or a failing store rejects. */
    emit(event: string, payload?: object | null, options?: EmitOptions): Promise<EventResult>;
    /** Takes the events that the rules name from an emitter, to which it never throws. Returns a function that stops. */
    listen(
      emitter: Emitting,
      options?: {
        /** Gives each event's id, request and device. It is called as the event is emitted. */
        describe?(event: string, payload: Readonly<Record<string, unknown>>): EmitOptions | undefined;
      },
    ): () => void;
    /** The flood gate. Call it just before saving a post: one that it allows starts the next wait. */
    admitPost(subject: SubjectInput): Promise<FloodDecision>;
    /** The last stored comes first; 20 unless `limit` says otherwise. */
    footprints(
      subject: SubjectInput,
      options?: { readonly limit?: number; readonly before?: number },
    ): Promise<Footprint[]>;
    summary(subject: SubjectInput): Promise<ActivitySummary>;
    /** Accounts that share an address or a device; 20 unless `limit` says otherwise. Show it to staff only. */
    related(subject: SubjectInput, options?: { readonly limit?: number }): Promise<RelatedAccounts>;
    counts(): ActivityCounts;
  };
}
