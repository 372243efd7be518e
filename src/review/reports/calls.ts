import { DAY } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { parseEvidence } from '../../core/evidence.ts';
import { parseOptions } from '../../core/input.ts';
import { parseSubject, type SubjectInput } from '../../core/subject.ts';
import type { Reader } from '../../store/contract.ts';
import { quoted } from '../../text/printable.ts';
import { pendingCase } from '../cases/case.ts';
import type { Desk } from '../desk.ts';
import { newId } from '../ids.ts';
import { optional, parseText } from '../input.ts';
import { commandFor } from '../intent.ts';
import { type ListFilter, listRows } from '../listing.ts';
import { REPORT_STATUSES, REPORTS, type ReportRow, type ReportStatus, reportOfRow, type UserReport } from './report.ts';
import { followLostReport, prioritizeByWeight } from './reweigh.ts';
import { weighReporter, weightAgainst } from './weight.ts';

interface ByReporter {
  readonly reporter: SubjectInput;
  readonly track?: string;
}

interface FileOptions extends ByReporter {
  /** The reporter's own words. */
  readonly reason?: string;
  /** Such as the id of the post. It is redacted and bounded like a signal's. */
  readonly evidence?: object;
  /** When the reporter's account was made. Default: the time of their first entry on the ledger. */
  readonly reporterSince?: Date | number;
}

/** Reports open cases and move them up the queue. They add no points: only a moderator's decision does. */
export interface ReportCalls {
  /** If this reporter has an open report about the subject, it resolves to that one and changes nothing. */
  file(subject: SubjectInput, options: FileOptions): Promise<UserReport>;
  /** Resolves to false if this reporter has no open report about the subject. */
  retract(subject: SubjectInput, options: ByReporter): Promise<boolean>;
  /** Oldest first. */
  list(filter?: ListFilter<ReportStatus> & { readonly reporter?: SubjectInput }): Promise<UserReport[]>;
}

const OPENING = {
  kind: 'open',
  origin: 'report',
  reason: 'Reported',
  priority: 'low',
  actor: null,
  restsOn: null,
} as const;

function parseTime(value: unknown, field: string): number {
  const time = value instanceof Date ? value.getTime() : value;
  if (typeof time === 'number' && time >= 0 && Number.isFinite(time)) return time;
  throw new InputError(field, `expected a valid Date or milliseconds since the epoch, not ${quoted(value)}.`);
}

function parseCall({ engine }: Desk, subjectInput: unknown, given: unknown, more: readonly string[] = []) {
  const subject = parseSubject(subjectInput);
  const options = parseOptions(given, 'options', ['reporter', 'track', ...more]);
  const reporter = parseSubject(options.reporter, 'reporter');
  const track = engine.trackFor(subject, options.track);
  return { options, track, between: { reporter, subject, track: track.name } };
}

async function checkAllowance(reader: Reader, reporter: string, perDay: number, now: number): Promise<void> {
  if ((await reader.count(REPORTS, { reporter, filed_at: { gt: now - DAY } })) < perDay) return;
  const problem = `has filed the limit of ${perDay} reports in a day.`;
  throw new InputError('reporter', problem, 'The limit is review.reports.perDay.', 'limit_exceeded');
}

async function file(desk: Desk, subjectInput: unknown, given: unknown): Promise<UserReport> {
  const { engine } = desk;
  const { options, track, between } = parseCall(desk, subjectInput, given, ['reason', 'evidence', 'reporterSince']);
  const { subject, reporter } = between;
  if (subject === reporter) throw new InputError('reporter', 'is the subject of the report.');
  const reason = parseText(options.reason, 'reason');
  const evidence = JSON.stringify(parseEvidence(options.evidence, 'evidence', engine.policy.evidenceBytes));
  const since = optional(options.reporterSince, 'reporterSince', parseTime);
  const { openAt, establishedAfter, perDay } = desk.policy().reports;

  return engine.transact(async (transaction, apply) => {
    await transaction.lock([subject, reporter]);
    const now = engine.now();
    const earlier = await transaction.find(REPORTS, { where: { ...between, status: { in: ['open', 'retracted'] } } });
    const open = earlier.find(({ status }) => status === 'open');
    if (open) return reportOfRow(open);
    await transaction.remove(REPORTS, { id: { in: earlier.map(({ id }) => id) } });
    await checkAllowance(transaction, reporter, perDay, now);

    const who = { subject: reporter, track: engine.trackFor(reporter), since };
    const { weight, established } = await weighReporter(transaction, who, establishedAfter, now);
    // Or filing and retracting would call a moderator every time.
    const isWavering = earlier.some(({ closed_at }) => (closed_at ?? 0) > now - DAY);
    const row: ReportRow = {
      id: newId(now),
      ...between,
      status: 'open',
      weight: isWavering ? 0 : weight,
      established,
      reason,
      evidence,
      filed_at: now,
      closed_at: null,
      case_id: null,
    };
    await transaction.insert(REPORTS, [row]);
    if (row.weight === 0) return reportOfRow(row);

    const total = await weightAgainst(transaction, subject, track.name);
    const pending = await pendingCase(transaction, subject, track.name);
    if (pending) await prioritizeByWeight(transaction, pending, total);
    else if (total >= openAt) await apply([commandFor({ subject, track, at: now }, OPENING)]);
    return reportOfRow(row);
  });
}

async function retract(desk: Desk, subjectInput: unknown, given: unknown): Promise<boolean> {
  const { between } = parseCall(desk, subjectInput, given);
  const { subject, track } = between;
  return desk.engine.transact(async (transaction) => {
    await transaction.lock([subject]);
    const now = desk.engine.now();
    const retracted = { status: 'retracted', closed_at: now };
    if ((await transaction.update(REPORTS, { ...between, status: 'open' }, retracted)) === 0) return false;
    await followLostReport(transaction, { subject, track }, desk.policy().reports.openAt, now);
    return true;
  });
}

export function reportCalls(desk: Desk): ReportCalls {
  return {
    file: (subject, options) => file(desk, subject, options),
    retract: (subject, options) => retract(desk, subject, options),
    list: async (filter) =>
      (await listRows(desk.engine, REPORTS, REPORT_STATUSES, filter, ['subject', 'reporter'])).map(reportOfRow),
  };
}
