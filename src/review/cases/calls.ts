import { snapshotContext } from '../../core/evidence.ts';
import { parseFlag, parseLabel, parseOptions } from '../../core/input.ts';
import { parseSubject, type SubjectInput } from '../../core/subject.ts';
import { APPEALS, type Appeal, appealOfRow } from '../appeals/appeal.ts';
import type { Desk } from '../desk.ts';
import { conflict, optional, parseId, requireText } from '../input.ts';
import { commandFor } from '../intent.ts';
import { type ListFilter, listRows } from '../listing.ts';
import { caseOpenedBy } from '../open-case.ts';
import { REPORTS, reportOfRow, type UserReport } from '../reports/report.ts';
import {
  CASE_STATUSES,
  CASES,
  type Case,
  type CaseStatus,
  caseOfRow,
  claimOf,
  type Priority,
  pendingCase,
  placeOf,
} from './case.ts';
import { type CaseDecision, decideCase } from './decide.ts';
import { addNote, type CaseNote, notesOn } from './notes.ts';
import { parsePriority, type QueueFilter, type QueuePage, queuePage } from './queue.ts';
import { caseById, checkMayHandle, checkPending, withCase } from './with-case.ts';

/** A case with all that belongs to it. */
export interface CaseFile extends Case {
  readonly notes: readonly CaseNote[];
  /** The 100 that weigh most. */
  readonly reports: readonly UserReport[];
  readonly appeals: readonly Appeal[];
}

interface OpenOptions {
  readonly actor: string;
  readonly reason: string;
  readonly track?: string;
  /** Default: `normal`. */
  readonly priority?: Priority;
  /** Goes into the snapshot, redacted and bounded. */
  readonly context?: object;
}

/** An unknown id gives the error `not_found`. A closed case, or a colleague's claim, gives `conflict`. */
export interface CaseCalls {
  /** Opens a case by hand. It is a `conflict` if one is pending. */
  open(subject: SubjectInput, options: OpenOptions): Promise<Case>;
  /** The pending cases: the most urgent first, and the oldest among equals. */
  queue(filter?: QueueFilter): Promise<QueuePage>;
  /** Cases of any status. `decided` stands for every status but pending. */
  list(filter?: ListFilter<CaseStatus | 'decided'>): Promise<Case[]>;
  get(id: string): Promise<CaseFile>;
  /** Keeps colleagues from deciding the case until the claim has been idle too long. Claiming again renews it. */
  claim(id: string, options: { readonly actor: string; readonly takeOver?: boolean }): Promise<Case>;
  unclaim(id: string, options: { readonly actor: string }): Promise<Case>;
  prioritize(id: string, priority: Priority): Promise<Case>;
  /** Adds a private note, also to a closed case. It renews the writer's claim. */
  note(id: string, options: { readonly actor: string; readonly text: string }): Promise<Case>;
  /** Closes the case, changes the ledger and queues the hooks, all in one transaction. */
  decide(id: string, decision: CaseDecision): Promise<Case>;
}

const REPORTS_IN_A_FILE = 100;

async function open(desk: Desk, subjectInput: unknown, given: unknown): Promise<Case> {
  const { engine } = desk;
  const subject = parseSubject(subjectInput);
  const options = parseOptions(given, 'options', ['actor', 'reason', 'track', 'priority', 'context']);
  const track = engine.trackFor(subject, options.track);
  const context = snapshotContext(options.context, engine.policy.evidenceBytes);
  const opening = {
    kind: 'open',
    origin: 'manual',
    actor: parseLabel(options.actor, 'actor'),
    reason: requireText(options.reason, 'reason'),
    priority: optional(options.priority, 'priority', parsePriority) ?? 'normal',
    restsOn: null,
  } as const;
  await desk.saveFindingsAbout(subject);
  return engine.transact(async (transaction, apply) => {
    const [judged] = await apply([commandFor({ subject, track, at: engine.now(), context }, opening)]);
    const opened = judged && caseOpenedBy(judged);
    if (opened) return opened;
    const pending = await pendingCase(transaction, subject, track.name);
    throw conflict('subject', `${subject} already has the pending case ${pending?.id}.`, 'Add a note to that one.');
  });
}

async function get({ engine }: Desk, id: string): Promise<CaseFile> {
  engine.checkOpen();
  const { store } = engine;
  const row = await caseById(store, id);
  const { subject, track } = row;
  const where = row.status === 'pending' ? { subject, track, status: 'open' } : { case_id: id };
  const [notes, reports, appeals] = await Promise.all([
    notesOn(store, id),
    store.find(REPORTS, { where, orderBy: ['weight', 'id'], descending: true, limit: REPORTS_IN_A_FILE }),
    store.find(APPEALS, { where: { subject, track, case_id: id }, orderBy: ['id'] }),
  ]);
  return {
    ...caseOfRow(row, engine.now()),
    notes,
    reports: reports.map(reportOfRow),
    appeals: appeals.map(appealOfRow),
  };
}

export function caseCalls(desk: Desk): CaseCalls {
  const { engine } = desk;
  const claimBy = (actor: string, now: number) => ({ claimed_by: actor, claimed_until: now + desk.policy().claimFor });
  return {
    open: (subject, options) => open(desk, subject, options),
    queue: (filter) => queuePage(engine, filter),
    get: async (id) => get(desk, parseId(id, 'id')),
    decide: (id, decision) => decideCase(desk, id, decision),
    async list(filter) {
      const rows = await listRows(engine, CASES, CASE_STATUSES, filter);
      const now = engine.now();
      return rows.map((row) => caseOfRow(row, now));
    },
    async claim(id, given) {
      const options = parseOptions(given, 'options', ['actor', 'takeOver']);
      const [actor, takeOver] = [parseLabel(options.actor, 'actor'), parseFlag(options.takeOver, 'takeOver')];
      return withCase(desk, parseId(id, 'id'), (sitting) => {
        checkMayHandle(sitting, actor, takeOver);
        return sitting.transaction.update(CASES, { id }, claimBy(actor, sitting.now));
      });
    },
    async unclaim(id, given) {
      const actor = parseLabel(parseOptions(given, 'options', ['actor']).actor, 'actor');
      return withCase(desk, parseId(id, 'id'), (sitting) => {
        checkMayHandle(sitting, actor);
        return sitting.transaction.update(CASES, { id }, { claimed_by: null, claimed_until: 0 });
      });
    },
    async prioritize(id, given) {
      const priority = parsePriority(given, 'priority');
      return withCase(desk, parseId(id, 'id'), ({ transaction, row }) => {
        checkPending(row);
        return transaction.update(CASES, { id }, { priority, own_priority: priority, place: placeOf(priority, id) });
      });
    },
    async note(id, given) {
      const options = parseOptions(given, 'options', ['actor', 'text']);
      const [actor, text] = [parseLabel(options.actor, 'actor'), requireText(options.text, 'text')];
      return withCase(desk, parseId(id, 'id'), async ({ transaction, row, now }) => {
        await addNote(transaction, row, { actor, at: now, text });
        if (claimOf(row, now)?.actor === actor) await transaction.update(CASES, { id }, claimBy(actor, now));
      });
    },
  };
}
