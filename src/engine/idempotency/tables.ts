import { defineTable } from '../../store/contract.ts';
import { defineHolding } from '../holding.ts';

/** The keys under which writes were made. Both hashes are keyed, so a row says nothing about anybody. */
export const IDEMPOTENCY_KEYS = defineTable({
  name: 'idempotency_keys',
  columns: {
    /** Of the caller and their key. */
    hash: 'text',
    /** Of the request. */
    fingerprint: 'text',
    at: 'integer',
    /** Null until the write is done. */
    status: 'integer?',
    /** How many pieces its answer was kept in; 0 if it was not. */
    pieces: 'integer',
  },
  key: ['hash'],
  indexes: [{ on: ['at'] }],
});

/** Answers, cut up by whom they are about. Erasure takes a piece and leaves the key, so the write is still not repeated. */
export const KEPT_ANSWERS = defineTable({
  name: 'idempotency_answers',
  columns: { hash: 'text', piece: 'integer', at: 'integer', subject: 'text?', record: 'text?', json: 'text' },
  key: ['hash', 'piece'],
  indexes: [{ on: ['at'] }, { on: ['subject'], sparse: true }, { on: ['record'], sparse: true }],
});

const retention = { kind: 'idempotency', since: 'at', keepFor: '1d' } as const;

export const IDEMPOTENCY_HOLDINGS = [
  defineHolding({ table: IDEMPOTENCY_KEYS, about: [], retention }),
  defineHolding({
    table: KEPT_ANSWERS,
    about: ['subject', 'record'],
    texts: ['json'],
    // It restates rows that are exported from their own tables, and may name a moderator or a reporter.
    withheld: ['hash', 'json'],
    retention,
  }),
];
