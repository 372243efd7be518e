import type { Store } from '../../store/contract.ts';
import { OUTBOX, type OutboxRow } from './outbox.ts';

/** An action's entries and exits for one subject are delivered strictly in order. Other actions do not wait for it. */
export const laneOf = ({ track, action }: OutboxRow): string => `${track}\n${action}`;

interface Choice {
  readonly ready: OutboxRow[];
  /** Rows that are due but behind one that is not, with the time when that one is. */
  readonly heldUp: [row: OutboxRow, until: number][];
}

function choose(rows: readonly OutboxRow[], now: number): Choice {
  const choice: Choice = { ready: [], heldUp: [] };
  if (rows.some(({ leased, due_at }) => leased === 1 && (due_at ?? 0) > now)) return choice;
  const waitingLanes = new Map<string, number>();
  for (const row of rows) {
    const until = waitingLanes.get(laneOf(row));
    if (row.due_at === null) continue;
    if (row.due_at > now) waitingLanes.set(laneOf(row), Math.max(until ?? 0, row.due_at));
    else if (until === undefined) choice.ready.push(row);
    else choice.heldUp.push([row, until]);
  }
  return choice;
}

export interface ClaimTerms {
  readonly actions: readonly string[];
  /** Subjects that this process is already delivering for. */
  readonly busy: ReadonlySet<string>;
  readonly mostSubjects: number;
  readonly rowsAtOnce: number;
  readonly lease: number;
  readonly now: number;
}

const FIRST_ROWS = 32;
const ROWS_CONSIDERED = 500;

/** Leases the due rows of some subjects to this process: for each subject, a list in the order of delivery. */
export async function claim(
  store: Store,
  { actions, busy, mostSubjects, rowsAtOnce, lease, now }: ClaimTerms,
): Promise<OutboxRow[][]> {
  const where = { action: { in: actions }, due_at: { lte: now } };
  let subjects: string[] = [];
  // Every finished delivery claims again, so in a flood the long look would be most of the work.
  for (const limit of [FIRST_ROWS, ROWS_CONSIDERED]) {
    const due = await store.find(OUTBOX, { where, limit });
    subjects = [...new Set(due.map(({ subject }) => subject))]
      .filter((subject) => !busy.has(subject))
      .slice(0, mostSubjects);
    if (subjects.length === mostSubjects || due.length < limit) break;
  }
  if (subjects.length === 0) return [];
  return store.transaction(async (transaction) => {
    await transaction.lock(subjects);
    const rows = await transaction.find(OUTBOX, { where: { subject: { in: subjects } }, orderBy: ['seq'] });
    const ours = rows.filter((row) => actions.includes(row.action));
    const choices = subjects.map((subject) =>
      choose(
        ours.filter((row) => row.subject === subject),
        now,
      ),
    );
    // Otherwise they would fill every look for due rows and starve the rest.
    for (const [{ seq }, until] of choices.flatMap(({ heldUp }) => heldUp)) {
      await transaction.update(OUTBOX, { seq }, { due_at: until, leased: 0 });
    }
    const claimed = choices.map(({ ready }) => ready.slice(0, rowsAtOnce)).filter(({ length }) => length > 0);
    const seq = { in: claimed.flat().map((row) => row.seq) };
    await transaction.update(OUTBOX, { seq }, { due_at: now + lease, leased: 1 });
    return claimed;
  });
}
