import { defineHolding, type Holding } from '../engine/holding.ts';
import { defineTable } from '../store/contract.ts';

export const USERS = defineTable({
  name: 'users',
  columns: {
    name: 'text',
    /** Sessions and links hold this, so that none passes to a later user of the same name. */
    id: 'text',
    role: 'text',
    /** Null for somebody who has only signed in by link. */
    password: 'text?',
    created_at: 'integer',
    signed_in_at: 'integer?',
  },
  key: ['name'],
  indexes: [{ on: ['id'], unique: true }],
});

/** Who a user is on the site. It stands apart so that an erasure cuts the tie and cannot remove the last admin. */
export const TIES = defineTable({
  name: 'user_subjects',
  columns: { subject: 'text', user_id: 'text' },
  key: ['subject'],
  indexes: [{ on: ['user_id'], unique: true }],
});

export const TOKENS = defineTable({
  name: 'tokens',
  columns: {
    name: 'text',
    hash: 'text',
    role: 'text',
    created_at: 'integer',
    created_by: 'text',
    expires_at: 'integer?',
    used_at: 'integer?',
  },
  key: ['name'],
  indexes: [{ on: ['hash'], unique: true }],
});

export const SESSIONS = defineTable({
  name: 'sessions',
  columns: {
    hash: 'text',
    /** What opened it: `password`, `link`, `token` or `adminToken`. */
    proof: 'text',
    /** The user's id or the token's hash. */
    holder: 'text',
    seen_at: 'integer',
    started_at: 'integer',
  },
  key: ['hash'],
  indexes: [{ on: ['holder'] }],
});

export const LINKS = defineTable({
  name: 'sign_in_links',
  /** The holder is a user's id, or nobody in a set-up link. */
  columns: { hash: 'text', holder: 'text', expires_at: 'integer' },
  key: ['hash'],
});

export const TRAIL = defineTable({
  name: 'audit_trail',
  columns: {
    seq: 'serial',
    at: 'integer',
    actor: 'text',
    role: 'text?',
    via: 'text',
    address: 'text?',
    action: 'text',
    /** The subject that was acted on. */
    concerning: 'text?',
    target: 'text?',
    outcome: 'text',
    code: 'text?',
    details: 'text',
  },
  key: ['seq'],
  indexes: [
    { on: ['actor', 'seq'] },
    { on: ['concerning', 'seq'], sparse: true },
    { on: ['action', 'seq'] },
    { on: ['outcome', 'seq'] },
    { on: ['at'] },
  ],
  appendOnly: true,
});

const EXPIRES = { about: [], retention: { unneeded: 'A row goes when it expires.' } } as const;

export const ACCESS_HOLDINGS: readonly Holding[] = [
  defineHolding({ table: USERS, about: [], retention: { unneeded: 'A user stays until an admin removes them.' } }),
  defineHolding({ table: TIES, about: ['subject'], retention: { unneeded: 'A row goes with its user.' } }),
  defineHolding({
    table: TOKENS,
    about: [],
    actors: ['created_by'],
    retention: { unneeded: 'A token stays until it is revoked.' },
  }),
  defineHolding({ table: SESSIONS, ...EXPIRES }),
  defineHolding({ table: LINKS, ...EXPIRES }),
  // It is about whoever acted. Were its rows erased with their subject, an admin could wipe their own tracks.
  defineHolding({
    table: TRAIL,
    about: [],
    actors: ['actor'],
    texts: ['concerning', 'target', 'address', 'details'],
    retention: { kind: 'auditTrail', since: 'at', keepFor: '2y' },
  }),
];
