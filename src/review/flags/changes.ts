import type { Store, Transaction } from '../../store/contract.ts';
import { FLAGS, type FlagRow } from './flag.ts';

export type Place = Pick<FlagRow, 'record' | 'track'>;
type Finding = Pick<FlagRow, 'owner' | 'reason' | 'severity' | 'evidence'>;
type Decision = Pick<FlagRow, 'decided_by' | 'note'> & { readonly state: 'confirmed' | 'cleared' };

async function newest(transaction: Transaction, where: Place): Promise<FlagRow | undefined> {
  const [row] = await transaction.find(FLAGS, { where, orderBy: ['seq'], descending: true, limit: 1 });
  return row;
}

async function changed(transaction: Transaction, row: FlagRow, cells: Partial<FlagRow>): Promise<FlagRow> {
  await transaction.update(FLAGS, { seq: row.seq }, cells);
  return { ...row, ...cells };
}

const lockOf = ({ record }: Place): string => `flag\n${record}`;

/** A detector that runs again must not overrule a person, so only a different finding follows a cleared one. */
function standsAgainst(row: FlagRow, { reason, severity, evidence }: Finding): boolean {
  if (row.state !== 'cleared') return row.state === 'confirmed';
  return row.reason === reason && row.severity === severity && row.evidence === evidence;
}

export function raiseFlag(store: Store, place: Place, finding: Finding, now: number): Promise<FlagRow> {
  return store.transaction(async (transaction) => {
    // The owner's lock keeps this out of the middle of their erasure.
    await transaction.lock(finding.owner === null ? [lockOf(place)] : [lockOf(place), finding.owner]);
    const last = await newest(transaction, place);
    const owner = finding.owner ?? last?.owner ?? null;
    if (last && owner !== last.owner) await transaction.update(FLAGS, place, { owner });
    if (last && standsAgainst(last, finding)) return { ...last, owner };
    if (last?.state === 'flagged') return changed(transaction, last, { ...finding, owner, updated_at: now });
    const undecided = { state: 'flagged', decided_by: null, note: null, cleared_at: null };
    await transaction.insert(FLAGS, [{ ...place, ...finding, ...undecided, owner, flagged_at: now, updated_at: now }]);
    return (await newest(transaction, place)) as FlagRow;
  });
}

/** Deciding as it is decided already changes nothing. */
export function decideFlag(store: Store, place: Place, decision: Decision, now: number): Promise<FlagRow | undefined> {
  return store.transaction(async (transaction) => {
    await transaction.lock([lockOf(place)]);
    const last = await newest(transaction, place);
    if (!last || last.state === decision.state) return last;
    const cleared_at = decision.state === 'cleared' ? now : null;
    return changed(transaction, last, { ...decision, updated_at: now, cleared_at });
  });
}

export function removeAutomaticFlag(store: Store, place: Place): Promise<boolean> {
  return store.transaction(async (transaction) => {
    await transaction.lock([lockOf(place)]);
    return (await transaction.remove(FLAGS, { ...place, state: 'flagged' })) > 0;
  });
}
