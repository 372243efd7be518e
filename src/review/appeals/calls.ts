import { formatTime } from '../../core/duration.ts';
import { parseChoice, parseLabel, parseOptions } from '../../core/input.ts';
import type { SubjectInput } from '../../core/subject.ts';
import type { Reader } from '../../store/contract.ts';
import { quoted } from '../../text/printable.ts';
import type { Desk } from '../desk.ts';
import { type MeasureOptions, parseMeasureCall } from '../find-measure.ts';
import { newId } from '../ids.ts';
import { conflict, notFound, parseId, parseText, requireText } from '../input.ts';
import { type ListFilter, listRows } from '../listing.ts';
import { Scorecard } from '../overturns/scorecard.ts';
import {
  APPEAL_STATUSES,
  APPEALS,
  type Appeal,
  type AppealRow,
  type AppealStatus,
  appealOfRow,
  endAppeal,
} from './appeal.ts';
import { type Recourse, recourseAgainst } from './recourse.ts';
import { reachOf, restore } from './restore.ts';

export interface AppealDecision {
  /** `uphold` sides with the subject. */
  readonly outcome: 'uphold' | 'reject';
  readonly actor: string;
  /** Why, for the record. The subject's statement never shows it. */
  readonly reason?: string;
  /** For the subject to read in the statement of reasons. */
  readonly message?: string;
}

export interface AppealCalls {
  /** It is a `conflict` if there is nothing to appeal, if an appeal is pending, or if one was lately rejected. */
  file(subject: SubjectInput, options: MeasureOptions & { readonly text: string }): Promise<Appeal>;
  /** `decided` stands for every status but pending. */
  list(filter?: ListFilter<AppealStatus | 'decided'>): Promise<Appeal[]>;
  get(id: string): Promise<Appeal>;
  /** Upholding restores the subject and undoes the hooks. It is a `conflict` for the first moderator to decide. */
  decide(id: string, decision: AppealDecision): Promise<Appeal>;
}

async function appealById(reader: Reader, id: string): Promise<AppealRow> {
  const [row] = await reader.find(APPEALS, { where: { id } });
  if (!row) throw notFound('appeal', id);
  return row;
}

/** These may be shown to the subject. */
function refusalOf({ status, until }: Recourse): string {
  if (status === 'pending') return 'An appeal is already waiting for a moderator.';
  if (status === 'rejected') return `An appeal was rejected. Another can be filed from ${formatTime(until ?? 0)}.`;
  return status === 'upheld' ? 'An appeal against this was already upheld.' : 'This can no longer be appealed.';
}

async function file(desk: Desk, subjectInput: unknown, given: unknown): Promise<Appeal> {
  const { engine } = desk;
  const { subject, options, find } = parseMeasureCall(engine, subjectInput, given, ['text']);
  const text = requireText(options.text, 'text');
  await desk.saveFindingsAbout(subject);
  const filed = await engine.transact(async (transaction) => {
    await transaction.lock([subject]);
    const now = engine.now();
    const measure = await find(transaction, now);
    if (!measure) throw conflict('subject', 'There is no ban, restriction, challenge or penalty to appeal against.');
    const recourse = await recourseAgainst(transaction, measure, desk.policy().appeals, now);
    if (recourse.status !== 'open') throw conflict('subject', refusalOf(recourse));
    const row: AppealRow = {
      id: newId(now),
      subject,
      track: measure.track.name,
      status: 'pending',
      pending_for: subject,
      against: measure.kind,
      measure: measure.key,
      measure_at: measure.at,
      measure_by: measure.actor,
      case_id: measure.case?.id ?? null,
      text,
      filed_at: now,
      decided_at: null,
      decided_by: null,
      decided_reason: null,
      message: null,
    };
    await transaction.insert(APPEALS, [row]);
    return appealOfRow(row);
  });
  desk.emit('appeal', filed);
  return filed;
}

function checkMayHear(row: AppealRow, actor: string, sameModerator: boolean): void {
  if (row.status !== 'pending')
    throw conflict('id', `This appeal is already closed as ${row.status}, by ${quoted(row.decided_by)}.`);
  if (actor === row.subject) throw conflict('actor', 'Nobody can hear their own appeal.');
  if (actor !== row.measure_by || sameModerator) return;
  const remedy = 'Ask a colleague. A site with one moderator can set review.appeals.sameModerator.';
  throw conflict('actor', `${quoted(actor)} made the decision that this appeal is against.`, remedy);
}

async function decide(desk: Desk, id: string, given: unknown): Promise<Appeal> {
  const { engine } = desk;
  engine.checkOpen();
  const input = parseOptions(given ?? null, 'decision', ['outcome', 'actor', 'reason', 'message']);
  const isUpheld = parseChoice(input.outcome, 'outcome', ['uphold', 'reject']) === 'uphold';
  const actor = parseLabel(input.actor, 'actor');
  const [reason, message] = [parseText(input.reason, 'reason'), parseText(input.message, 'message')];
  const { subject } = await appealById(engine.store, id);
  await desk.saveFindingsAbout(subject);
  const decided = await engine.transact(async (transaction, apply) => {
    await transaction.lock([subject]);
    const at = engine.now();
    const row = await appealById(transaction, id);
    checkMayHear(row, actor, desk.policy().appeals.sameModerator);
    const ended = await endAppeal(transaction, row, isUpheld ? 'upheld' : 'rejected', { actor, at, reason, message });
    // A penalty that restricts nothing was a person's doing alone.
    if (row.against !== 'penalty') {
      const card = await Scorecard.load(transaction, [subject]);
      card.judge(row, isUpheld ? 'overturned' : 'confirmed', reachOf(row));
      await card.save(transaction);
    }
    if (isUpheld) {
      const by = { actor, reason: reason ?? 'appeal upheld' };
      await restore({ transaction, apply, subject, track: engine.trackNamed(row.track), at, appeal: row, by });
    }
    return ended;
  });
  desk.emit('appeal', decided);
  return decided;
}

export function appealCalls(desk: Desk): AppealCalls {
  const { engine } = desk;
  return {
    file: (subject, options) => file(desk, subject, options),
    list: async (filter) => (await listRows(engine, APPEALS, APPEAL_STATUSES, filter)).map(appealOfRow),
    async get(id) {
      engine.checkOpen();
      return appealOfRow(await appealById(engine.store, parseId(id, 'id')));
    },
    decide: async (id, decision) => decide(desk, parseId(id, 'id'), decision),
  };
}
