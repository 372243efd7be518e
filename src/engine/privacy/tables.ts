import { defineTable, type RowOf } from '../../store/contract.ts';

/** The record of each erasure. Rows are added under one lock, so they commit in the order of `seq`. */
export const ERASURES = defineTable({
  name: 'erasures',
  columns: {
    seq: 'serial',
    pseudonym: 'text',
    /** Null unless the subject was an address or a pass. */
    hint: 'integer?',
    at: 'integer',
    actor: 'text',
    reason: 'text?',
    removed: 'integer',
    rewritten: 'integer',
    /** `kept`, `lifted` or `none`. */
    ban: 'text',
    /** When upkeep should next try to wipe the store's files. Null once that is done. */
    wipe_at: 'integer?',
  },
  key: ['seq'],
  indexes: [{ on: ['pseudonym', 'seq'] }, { on: ['wipe_at'], sparse: true }],
});

/** Bans that have outlived the erasure of their subjects. */
export const KEPT_BANS = defineTable({
  name: 'kept_bans',
  columns: {
    pseudonym: 'text',
    track: 'text',
    hint: 'integer?',
    revision: 'integer',
    ends_at: 'integer',
    /** A profile that holds only the ban and the actions to undo. */
    data: 'text',
  },
  key: ['pseudonym', 'track'],
  indexes: [{ on: ['hint'], sparse: true }],
});

/** The record of each run of retention. */
export const PRUNINGS = defineTable({
  name: 'prunings',
  columns: { seq: 'serial', run: 'text', at: 'integer', actor: 'text', reason: 'text?', kinds: 'text' },
  key: ['seq'],
  indexes: [{ on: ['run'], unique: true }],
});

export type ErasureRow = RowOf<typeof ERASURES>;
export type KeptBanRow = RowOf<typeof KEPT_BANS>;
