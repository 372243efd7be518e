import { createHash } from 'node:crypto';
import { defineHolding, type Holding } from '../engine/holding.ts';
import { defineTable, type RowOf } from '../store/contract.ts';

/** One row for each rule that an event met. */
export const FOOTPRINTS = defineTable({
  name: 'footprints',
  columns: {
    id: 'text',
    subject: 'text',
    /** Counts the subject's footprints in the order that they were stored. */
    position: 'integer',
    at: 'integer',
    stored_at: 'integer',
    event: 'text',
    rule: 'text',
    track: 'text',
    monitored: 'integer',
    /** Who acted, if that was somebody else. */
    actor: 'text?',
    points: 'real',
    /** What is left of the points after reversals and forgiveness. */
    counted: 'real',
    limited_by: 'text?',
    ended_by: 'text?',
    /** The idempotency id of the signal that carries `counted`. */
    signal_id: 'text?',
    once: 'text?',
    event_key: 'text?',
    object_key: 'text?',
    cap_key: 'text?',
    since_previous: 'integer?',
    attributes: 'text?',
  },
  key: ['id'],
  indexes: [
    { on: ['subject', 'position'] },
    { on: ['event_key'], sparse: true },
    { on: ['object_key'], sparse: true },
    { on: ['cap_key', 'at'], sparse: true },
    { on: ['actor'], sparse: true },
    { on: ['stored_at'] },
  ],
});

/** Apart from the footprints, so that it can be kept for less long. */
export const CONTEXTS = defineTable({
  name: 'footprint_contexts',
  columns: { id: 'text', subject: 'text', at: 'integer', client: 'text?', hostname: 'text?', data: 'text' },
  key: ['id'],
  indexes: [{ on: ['subject', 'id'] }, { on: ['client'], sparse: true }, { on: ['at'] }],
});

/** Running sums, so that reading a reputation costs the same for any length of history. */
export const TOTALS = defineTable({
  name: 'footprint_totals',
  columns: {
    subject: 'text',
    footprints: 'integer',
    events: 'integer',
    points: 'real',
    /** Both as they had faded by `last_at`. */
    credit: 'real',
    suspicion: 'real',
    first_at: 'integer?',
    last_at: 'integer?',
    posted_at: 'integer?',
    changed_at: 'integer',
  },
  key: ['subject'],
  indexes: [{ on: ['changed_at'] }],
});

/** Which accounts were seen at which address or device. */
export const SIGHTINGS = defineTable({
  name: 'sightings',
  columns: { subject: 'text', place: 'text', kind: 'text', first_at: 'integer', last_at: 'integer' },
  key: ['subject', 'place'],
  indexes: [{ on: ['place', 'last_at'] }, { on: ['subject', 'kind', 'last_at'] }, { on: ['last_at'] }],
});

export type FootprintRow = RowOf<typeof FOOTPRINTS>;
export type ContextRow = RowOf<typeof CONTEXTS>;
export type TotalsRow = RowOf<typeof TOTALS>;
export type SightingRow = RowOf<typeof SIGHTINGS>;

export const ACTIVITY_HOLDINGS: readonly Holding[] = [
  defineHolding({
    table: FOOTPRINTS,
    about: ['subject'],
    actors: ['actor'],
    texts: ['attributes'],
    withheld: ['actor'],
    retention: { kind: 'footprints', since: 'stored_at', keepFor: '1y' },
  }),
  defineHolding({
    table: TOTALS,
    about: ['subject'],
    retention: { kind: 'footprints', since: 'changed_at', keepFor: '1y' },
  }),
  defineHolding({
    table: CONTEXTS,
    about: ['subject'],
    actors: ['client'],
    texts: ['data', 'hostname'],
    retention: { kind: 'footprintContext', since: 'at', keepFor: '90d' },
  }),
  defineHolding({
    table: SIGHTINGS,
    about: ['subject', 'place'],
    // An address's export must not list the accounts behind it.
    withheld: ['subject'],
    retention: { kind: 'footprintContext', since: 'last_at', keepFor: '90d' },
  }),
];

/** One short key for several values, so that one index finds a batch's rows. */
export const keyOf = (...parts: readonly string[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 22);

export const signalIdOf = (footprintId: string): string => `footprint:${footprintId}`;
export const footprintIdOf = (signalId: string): string | undefined => /^footprint:([^:]+)/.exec(signalId)?.[1];
