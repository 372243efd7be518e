import type { Sweep } from '../../engine/holding.ts';
import { removeOlder } from '../../engine/upkeep/sweeps.ts';
import type { Columns, Row, Table } from '../../store/contract.ts';

export const AI_LOGS = 'aiLogs';

const PAGE = 500;

/**
 * Retention for a log of the guardrails, by the policy's `privacy.strategy`. The table has a key of one column, and
 * indexes on `since` and on `anonymized` with `since`. A row whose `since` is null is still in use.
 */
export function logSweep<Of extends Columns & { readonly anonymized: 'integer' }>(
  declared: Table<Of>,
  since: keyof Of & string,
  blank: Partial<Row<Of>>,
): Sweep {
  const table: Table = declared;
  const key = table.key[0] as string;
  return {
    kind: AI_LOGS,
    keepFor: '1y',
    async run(sweeping) {
      const { engine, cutoff, strategy, dryRun, remove } = sweeping;
      if (strategy === 'keep') return;
      if (strategy === 'purge') return removeOlder(sweeping, table, since);
      const where = { anonymized: 0, [since]: { lt: cutoff } };
      if (dryRun) return remove(await engine.store.count(table, where));
      while (!engine.closing.aborted && (await engine.store.find(table, { where, limit: 1 })).length > 0) {
        await remove(1, async (transaction) => {
          await transaction.lock([table.name]);
          const rows = await transaction.find(table, { where, limit: PAGE });
          // An append-only table takes no update, so each row is replaced.
          await transaction.purge(table, { [key]: { in: rows.map((row) => row[key] as string | number) } });
          await transaction.upsert(
            table,
            rows.map((row) => ({ ...row, ...blank, anonymized: 1 })),
          );
          return rows.length;
        });
      }
    },
  };
}
