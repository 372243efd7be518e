import { defineHolding, type Holding } from '../holding.ts';
import { LEDGER } from '../ledger.ts';
import { LISTS } from '../lists.ts';
import { OUTBOX } from '../outbox/outbox.ts';
import { PROFILES } from '../profiles.ts';
import { IDLE_ADDRESSES, REQUEST_EVIDENCE } from '../upkeep/request-sweeps.ts';
import { DEAD_LETTERS, EXPIRED_ENTRIES, SPENT_PROFILES } from '../upkeep/sweeps.ts';
import { ERASURES, KEPT_BANS, PRUNINGS } from './tables.ts';

export const ENGINE_HOLDINGS: readonly Holding[] = [
  defineHolding({
    table: LEDGER,
    about: ['subject'],
    texts: ['data', 'idempotency_id', 'type', 'detector'],
    // A host's id for a signal is often made of whoever caused it.
    withheld: ['idempotency_id'],
    retention: { unneeded: 'Its sweeps prune it, and note that on the ledger.' },
    sweeps: [EXPIRED_ENTRIES, REQUEST_EVIDENCE],
  }),
  defineHolding({
    table: PROFILES,
    about: ['subject'],
    texts: ['data'],
    retention: { unneeded: 'Its sweeps prune it, since a profile that holds a verdict must stay at any age.' },
    sweeps: [SPENT_PROFILES, IDLE_ADDRESSES],
  }),
  defineHolding({
    table: LISTS,
    about: ['range'],
    actors: ['actor'],
    texts: ['reason'],
    retention: { unneeded: 'An entry goes when it expires.' },
  }),
  defineHolding({
    table: OUTBOX,
    about: ['subject'],
    texts: ['payload', 'error'],
    retention: { unneeded: 'A row goes when it is delivered, and a sweep takes the dead letters.' },
    sweeps: [DEAD_LETTERS],
  }),
];

const RECORD = { about: [], actors: ['actor'], retention: { unneeded: 'It is the proof of a removal.' } } as const;

export const PRIVACY_HOLDINGS: readonly Holding[] = [
  defineHolding({ table: ERASURES, ...RECORD, texts: ['reason'] }),
  defineHolding({ table: PRUNINGS, ...RECORD, texts: ['reason'] }),
  defineHolding({
    table: KEPT_BANS,
    about: [],
    texts: ['data'],
    retention: { unneeded: 'A row goes when its ban ends.' },
  }),
];
