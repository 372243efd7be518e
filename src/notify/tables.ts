import { defineHolding, type Holding } from '../engine/holding.ts';
import { defineTable, type Reader, type RowOf, type Table } from '../store/contract.ts';

/** What all processes must agree on about a destination. */
export const DESTINATIONS = defineTable({
  name: 'destinations',
  columns: {
    name: 'text',
    period_end: 'integer',
    /** JSON: how many notices have gone singly in this period, by event and track. */
    singles: 'text',
    paused_until: 'integer',
    /** The fingerprint of a receiver that has said that it is gone. */
    gone: 'text?',
  },
  key: ['name'],
});

/** The subjects that a digest names. They are kept apart from it, so that a subject's rows can be found by its name. */
export const DIGEST_EXAMPLES = defineTable({
  name: 'digest_examples',
  columns: {
    seq: 'serial',
    digest: 'text',
    subject: 'text',
    track: 'text',
    at: 'integer',
    event: 'text',
    detector: 'text?',
  },
  key: ['seq'],
  indexes: [{ on: ['digest'] }, { on: ['subject'] }],
});

export const NOTICE_TABLES: readonly Table[] = [DESTINATIONS, DIGEST_EXAMPLES];

export const NOTICE_HOLDINGS: readonly Holding[] = [
  defineHolding({ table: DESTINATIONS, about: [], retention: { unneeded: 'It has one row for each destination.' } }),
  defineHolding({
    table: DIGEST_EXAMPLES,
    about: ['subject'],
    texts: ['detector'],
    retention: { unneeded: 'A row goes with its digest, and after 30 days at the latest.' },
  }),
];

export type DestinationRow = RowOf<typeof DESTINATIONS>;

export async function stateOf(reader: Reader, name: string): Promise<DestinationRow> {
  const [row] = await reader.find(DESTINATIONS, { where: { name } });
  return row ?? { name, period_end: 0, singles: '{}', paused_until: 0, gone: null };
}
