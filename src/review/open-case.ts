import { randomUUID } from 'node:crypto';
import type { Judged, Reactor } from '../engine/commit-group.ts';
import { entryOfRow, LEDGER } from '../engine/ledger.ts';
import type { Transaction } from '../store/contract.ts';
import { CASES, type Case, type CaseRow, type CaseSnapshot, caseOfRow } from './cases.ts';

export const OPEN_CASE = 'open_case';

const SIGNALS_IN_A_SNAPSHOT = 20;
const ENTRIES_SEARCHED = 200;

async function snapshotOf(
  transaction: Transaction,
  { command, standing }: Judged,
  later: readonly Judged[],
): Promise<CaseSnapshot> {
  const where = { subject: command.subject, track: command.track.name };
  // The whole group is in the ledger already, with what came after this change.
  const offset = later
    .filter(({ standing: { subject, track } }) => subject === where.subject && track === where.track)
    .reduce((count, { entries }) => count + entries.length, 0);
  const rows = await transaction.find(LEDGER, {
    where,
    orderBy: ['seq'],
    descending: true,
    limit: ENTRIES_SEARCHED,
    offset,
  });
  const cleared = rows.findIndex(({ kind }) => kind === 'clear');
  const signals = rows
    .slice(0, cleared < 0 ? undefined : cleared)
    .filter(({ kind, monitored }) => kind === 'signal' && monitored === 0)
    .slice(0, SIGNALS_IN_A_SNAPSHOT)
    .map(entryOfRow)
    .filter((entry) => entry.kind === 'signal')
    .map(({ type, detector, points, severity, reason, evidence, at }) => ({
      type,
      detector,
      points,
      severity,
      reason,
      evidence,
      at,
    }));
  return { state: standing.state, context: command.context, signals };
}

async function open(transaction: Transaction, judged: Judged, later: readonly Judged[]): Promise<Case | undefined> {
  const { subject, track, state, score } = judged.standing;
  if ((await transaction.count(CASES, { pending_for: subject, track })) > 0) return undefined;
  const row: CaseRow = {
    id: randomUUID(),
    subject,
    track,
    status: 'pending',
    pending_for: subject,
    reason: `Reached ${state}`,
    score,
    opened_at: judged.command.at,
    decided_at: null,
    decided_by: null,
    notes: null,
    snapshot: JSON.stringify(await snapshotOf(transaction, judged, later)),
  };
  await transaction.insert(CASES, [row]);
  return caseOfRow(row);
}

/**
 * Opens a case when the ladder asks for one, and closes it when a person bans or clears its subject.
 * It writes in the transaction of the change itself, so a case can be neither lost nor doubled.
 */
export function caseReactor(onOpened: (opened: Case) => void): Reactor {
  return async (transaction, group) => {
    const opened: Case[] = [];
    for (const [index, judged] of group.entries()) {
      const { subject, track, change, at } = judged.command;
      if (change.kind === 'ban' || change.kind === 'clear') {
        const status = change.kind === 'ban' ? 'banned' : 'cleared';
        const decision = { status, pending_for: null, decided_at: at, decided_by: change.actor, notes: change.reason };
        await transaction.update(CASES, { pending_for: subject, track: track.name }, decision);
      } else if (judged.steps.some(({ action, phase }) => action === OPEN_CASE && phase === 'enter')) {
        const made = await open(transaction, judged, group.slice(index + 1));
        if (made) opened.push(made);
      }
    }
    return opened.length === 0 ? undefined : () => opened.forEach(onOpened);
  };
}
