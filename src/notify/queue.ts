import { DAY } from '../core/duration.ts';
import { isAddressSubject } from '../core/subject.ts';
import { NO_SUBJECT, NOTICE, newRow, OUTBOX } from '../engine/outbox/outbox.ts';
import type { Transaction } from '../store/contract.ts';
import type { Destination } from './destinations.ts';
import { addToDigest } from './digest.ts';
import type { Draft } from './drafts.ts';
import type { Notice } from './notice.ts';
import { DESTINATIONS, DIGEST_EXAMPLES, stateOf } from './tables.ts';

const MOST_WAITING = 1000;
const MOST_DEAD_LETTERS = 1000;
const LONGEST_KEPT = 30 * DAY;

function wants({ events, tracks, addressesOnly }: Destination, { event, track, subject }: Draft): boolean {
  return events.includes(event) && (tracks?.includes(track) ?? true) && (!addressesOnly || isAddressSubject(subject));
}

function withoutRequest(notice: Notice): Notice {
  const hasOne = notice.type === 'wardline.ban' || notice.type === 'wardline.challenge';
  return hasOne ? { ...notice, data: { ...notice.data, request: null } } : notice;
}

async function dropOldestDeadLetters(transaction: Transaction, action: string): Promise<void> {
  const dead = { action, due_at: null };
  const query = { where: dead, orderBy: ['seq'], descending: true, offset: MOST_DEAD_LETTERS, limit: 1 } as const;
  const [newestDropped] = await transaction.find(OUTBOX, query);
  if (!newestDropped) return;
  const where = { ...dead, seq: { lte: newestDropped.seq } };
  for (const { id } of await transaction.find(OUTBOX, { where: { ...where, subject: NO_SUBJECT } }))
    await transaction.remove(DIGEST_EXAMPLES, { digest: id });
  await transaction.remove(OUTBOX, where);
}

async function queueFor(
  transaction: Transaction,
  destination: Destination,
  drafts: readonly Draft[],
  now: number,
): Promise<boolean> {
  const { name: action, singly, period, context } = destination;
  const state = await stateOf(transaction, action);
  // A period also ends when it has been shortened, or the clock has been set back.
  const isOver = now >= state.period_end || state.period_end - now > 2 * period;
  const periodEnd = isOver ? now + period : state.period_end;
  const singles: Record<string, number> = isOver ? {} : JSON.parse(state.singles);
  if (isOver) await dropOldestDeadLetters(transaction, action);

  const rows = [];
  const rest: Draft[] = [];
  let waiting: number | undefined;
  for (const draft of drafts) {
    // Counted apart, so that a flood of address bans does not hide the ban of an account.
    const key = `${draft.event} ${draft.track}`;
    const sent = singles[key] ?? 0;
    if (sent < singly) waiting ??= await transaction.count(OUTBOX, { action, due_at: { gte: 0 } });
    if (sent >= singly || (waiting ?? 0) + rows.length >= Math.max(MOST_WAITING, singly)) {
      rest.push(draft);
      continue;
    }
    singles[key] = sent + 1;
    const { subject, track, at } = draft;
    const notice = await draft.write(transaction);
    rows.push(newRow({ subject, track, action, phase: NOTICE, at }, context ? notice : withoutRequest(notice)));
  }

  await transaction.insert(OUTBOX, rows);
  if (isOver || rows.length > 0)
    await transaction.upsert(DESTINATIONS, [{ ...state, period_end: periodEnd, singles: JSON.stringify(singles) }]);
  if (rest.length > 0) await addToDigest(transaction, action, rest, { now, dueAt: periodEnd });
  return rows.length > 0;
}

/** Keeps other processes from the destinations' state, and from claiming a digest, until the transaction ends. */
export const lockDestinations = (transaction: Transaction): Promise<void> => transaction.lock([NO_SUBJECT]);

/** Puts each draft in the outbox of those who want it, singly or in a digest. Returns whether any is due at once. */
export async function queueNotices(
  transaction: Transaction,
  destinations: readonly Destination[],
  drafts: readonly Draft[],
  now: number,
): Promise<boolean> {
  const owed = destinations
    .map((destination) => ({ destination, wanted: drafts.filter((draft) => wants(destination, draft)) }))
    .filter(({ wanted }) => wanted.length > 0);
  if (owed.length > 0) await lockDestinations(transaction);
  let isAnyDue = false;
  for (const { destination, wanted } of owed)
    if (await queueFor(transaction, destination, wanted, now)) isAnyDue = true;
  return isAnyDue;
}

/** Removes old dead letters, and whatever was owed to a destination that has long left the policy. */
export async function pruneNotices(transaction: Transaction, now: number): Promise<void> {
  const at = { lt: now - LONGEST_KEPT };
  await transaction.remove(OUTBOX, { phase: NOTICE, at });
  await transaction.remove(DIGEST_EXAMPLES, { at });
}
