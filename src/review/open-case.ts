import type { SignalEntry } from '../core/entry.ts';
import type { Judged } from '../engine/commit-group.ts';
import type { Transaction } from '../store/contract.ts';
import {
  CASES,
  type Case,
  type CaseRow,
  type CaseSnapshot,
  caseOfRow,
  moreUrgent,
  pendingCase,
  placeOf,
} from './cases/case.ts';
import { newId } from './ids.ts';
import type { Opening } from './intent.ts';
import { priorityOfWeight, weightAgainst } from './reports/weight.ts';
import { OPEN_CASE } from './restriction.ts';
import { isOffence, newestSignals } from './signals-behind.ts';

export { OPEN_CASE };

const SIGNALS_IN_A_SNAPSHOT = 20;
const EVIDENCE_IN_A_SNAPSHOT = 64 * 1024;
const LEFT_OUT = { evidence: '[left out]' };

const openedBy = new WeakMap<Judged, Case>();

/** The case that a change has just opened, for the reactors that follow. */
export const caseOpenedBy = (judged: Judged): Case | undefined => openedBy.get(judged);

/** Evidence and context were redacted on their way in. */
function snapshotOf({ standing, command }: Judged, newest: readonly SignalEntry[]): CaseSnapshot {
  let room = EVIDENCE_IN_A_SNAPSHOT;
  const signals = newest.slice(0, SIGNALS_IN_A_SNAPSHOT).map(({ type, detector, points, severity, ...signal }) => {
    const size = Buffer.byteLength(JSON.stringify(signal.evidence));
    const fits = size <= room;
    if (fits) room -= size;
    const { reason, evidence, at } = signal;
    return { type, detector, points, severity, reason, evidence: fits ? evidence : LEFT_OUT, at };
  });
  return { state: standing.state, context: command.context, signals };
}

/** What the ladder asks for after a change: a case on entering a state, and another on offending while still in it. */
export function askedByLadder({ steps, entries, profile, standing }: Judged): Opening | undefined {
  const entered = steps.find(({ action, phase }) => action === OPEN_CASE && phase === 'enter')?.state;
  const restsOn = entered ?? profile.applied.find(([, action]) => action === OPEN_CASE)?.[0];
  if (restsOn === undefined) return undefined;
  const { state, banned } = standing;
  // Under a ban only a new ban is news.
  const offended = entries.some((entry) =>
    banned
      ? entry.kind === 'verdict' && !entry.monitored && entry.outcome === 'ban'
      : entry.kind === 'signal' && !entry.monitored && isOffence(entry),
  );
  if (entered === undefined && !offended) return undefined;
  const reason = entered === undefined ? `Offended again while ${banned ? '' : 'at '}${state}` : `Reached ${state}`;
  // Somebody whom no person has judged is locked out until this case is heard.
  return { origin: 'ladder', reason, priority: banned ? 'high' : 'normal', actor: null, restsOn };
}

async function addGround(transaction: Transaction, row: CaseRow, { priority, restsOn }: Opening): Promise<void> {
  // More of the same must not undo the priority that a moderator has chosen.
  if (row.rests_on !== null && priority === 'normal') return;
  const raised = moreUrgent(row.priority, priority);
  await transaction.update(
    CASES,
    { id: row.id },
    {
      rests_on: row.rests_on ?? restsOn,
      own_priority: moreUrgent(row.own_priority, priority),
      priority: raised,
      place: placeOf(raised, row.id),
    },
  );
}

/** Opens a case, or adds to the grounds of the one that is pending. `offset` counts the entries written since the change. */
export async function openCase(
  transaction: Transaction,
  judged: Judged,
  opening: Opening,
  offset: number,
): Promise<Case | undefined> {
  const { subject, track, score } = judged.standing;
  const { at } = judged.command;
  const pending = await pendingCase(transaction, subject, track);
  if (pending) {
    await addGround(transaction, pending, opening);
    return undefined;
  }
  const [signals, weight] = await Promise.all([
    newestSignals(transaction, subject, track, offset),
    weightAgainst(transaction, subject, track),
  ]);
  const id = newId(at);
  const priority = moreUrgent(opening.priority, priorityOfWeight(weight));
  const row: CaseRow = {
    id,
    subject,
    track,
    status: 'pending',
    pending_for: subject,
    place: placeOf(priority, id),
    priority,
    own_priority: opening.priority,
    origin: opening.origin,
    rests_on: opening.restsOn,
    reason: opening.reason,
    score,
    opened_at: at,
    opened_by: opening.actor,
    claimed_by: null,
    claimed_until: 0,
    decided_at: null,
    decided_by: null,
    decided_score: null,
    decided_reason: null,
    message: null,
    banned_until: null,
    grounds: null,
    lifted_at: null,
    snapshot: JSON.stringify(snapshotOf(judged, signals)),
  };
  await transaction.insert(CASES, [row]);
  const opened = caseOfRow(row, at);
  openedBy.set(judged, opened);
  return opened;
}
