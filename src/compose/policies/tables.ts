import { defineHolding, type Sweep } from '../../engine/holding.ts';
import { defineTable, type RowOf } from '../../store/contract.ts';

export const VERSIONS = defineTable({
  name: 'policy_versions',
  columns: {
    version: 'integer',
    at: 'integer',
    actor: 'text',
    note: 'text?',
    source: 'text',
    file: 'text?',
    folder: 'text?',
    restores: 'integer?',
    /** Null if it was not written as text. */
    yaml: 'text?',
    /** The same as JSON, so that following it takes no YAML parser. */
    document: 'text',
    /** The URLs in it that are not the operator's own, as JSON. */
    confined: 'text',
    changed: 'text',
  },
  key: ['version'],
  appendOnly: true,
});

export type VersionRow = RowOf<typeof VERSIONS>;

export const LAGS = defineTable({
  name: 'policy_lags',
  columns: { process: 'text', at: 'integer', wanted: 'integer', running: 'integer', message: 'text' },
  key: ['process'],
});

/** A version's term starts when the next one replaces it, so the one in force never goes. */
const REPLACED_VERSIONS: Sweep = {
  kind: 'policyVersions',
  keepFor: '730d',
  async run({ engine: { store }, cutoff, remove }) {
    const query = { where: { at: { lt: cutoff } }, orderBy: ['version'], descending: true, limit: 1 } as const;
    const [[inForceThen] = [0]] = await store.scan(VERSIONS, ['version'], query);
    const older = { version: { lt: inForceThen } };
    await remove(await store.count(VERSIONS, older), (transaction) => transaction.purge(VERSIONS, older));
  },
};

export const POLICY_TABLES = [VERSIONS, LAGS];

export const POLICY_HOLDINGS = [
  defineHolding({
    table: VERSIONS,
    about: [],
    actors: ['actor'],
    texts: ['note'],
    retention: { unneeded: 'Its sweep spares the version in force.' },
    sweeps: [REPLACED_VERSIONS],
  }),
  defineHolding({ table: LAGS, about: [], retention: { unneeded: 'Each report clears away those that have lapsed.' } }),
];
