import { defineTable } from '../../src/store/contract.ts';

export const ITEMS = defineTable({
  name: 'items',
  columns: { name: 'text', size: 'integer', weight: 'real?', tag: 'text?', bytes: 'blob?' },
  key: ['name'],
  indexes: [{ on: ['size'] }, { on: ['tag'], unique: true, sparse: true }],
});

export const LOG = defineTable({
  name: 'log',
  columns: { seq: 'serial', note: 'text', once: 'text?' },
  key: ['seq'],
  indexes: [{ on: ['once'], unique: true, sparse: true }],
  appendOnly: true,
});

export const PAIRS = defineTable({ name: 'pairs', columns: { left: 'text', right: 'text' }, key: ['left', 'right'] });

export const TABLES = [ITEMS, LOG, PAIRS];

export const item = (name, rest = {}) => ({ name, size: 0, weight: null, tag: null, bytes: null, ...rest });
export const notes = (...texts) => texts.map((note) => ({ note, once: null }));

/** Runs one operation in a transaction of its own: `write(store, 'insert', ITEMS, rows)`. */
export const write = (store, operation, ...args) => store.transaction((transaction) => transaction[operation](...args));
