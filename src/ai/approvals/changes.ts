import type { Engine } from '../../engine/engine.ts';
import type { Store } from '../../store/contract.ts';
import { addCounts } from '../audit/counts.ts';
import { APPROVALS, type ApprovalRow, type ApprovalStatus, holderOf } from './approval.ts';

type Cells = Partial<ApprovalRow>;

const PAGE = 100;

/** Changes an approval under its lock, if `decide` gives cells for the row as it then is. Gives the changed row. */
export function change(
  store: Store,
  id: string,
  decide: (row: ApprovalRow) => Cells | undefined,
): Promise<ApprovalRow | undefined> {
  return store.transaction(async (transaction) => {
    await transaction.lock([`ai approval ${id}`]);
    const [row] = await transaction.find(APPROVALS, { where: { id } });
    const cells = row && decide(row);
    if (!row || !cells) return undefined;
    await transaction.update(APPROVALS, { id }, cells);
    const at = cells.ended_at ?? cells.decided_at;
    if (typeof at === 'number') await addCounts(transaction, [{ at, kind: `approvals.${cells.status}`, total: 1 }]);
    return { ...row, ...cells };
  });
}

export function ending(row: ApprovalRow, status: ApprovalStatus, now: number, error: string | null = null): Cells {
  return { status, error, ended_at: now, due_at: null, waiting_for: holderOf(row) };
}

function lapse(row: ApprovalRow, now: number): Cells | undefined {
  if (row.due_at === null || row.due_at > now) return undefined;
  if (row.status === 'running')
    return ending(
      row,
      'interrupted',
      now,
      'Its process fell silent in mid-run. It may or may not have had its effect.',
    );
  const error =
    row.status === 'approved' ? 'It was approved, but no process that holds the tool ran it in time.' : null;
  return ending(row, 'expired', row.due_at, error);
}

/** Records what time has done: expiries, and runs whose process has stopped renewing its lease. */
export async function recordLapses({ store, now }: Engine): Promise<void> {
  for (let found = PAGE; found === PAGE; ) {
    const at = now();
    const rows = await store.scan(APPROVALS, ['id'], { where: { due_at: { lte: at } }, limit: PAGE });
    await Promise.all(rows.map(([id]) => change(store, id, (row) => lapse(row, at))));
    found = rows.length;
  }
}
