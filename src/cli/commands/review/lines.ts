import type { Appeal, Case, CaseFile, UserReport } from '../../../compose/features/review-api.ts';
import { formatTime } from '../../../core/duration.ts';
import { printable } from '../../../text/printable.ts';
import { table } from '../../../text/table.ts';

const brief = (text: string | null): string => printable(text ?? '', 60);
const indented = (text: string): string[] => text.split('\n').map((line) => `    ${line}`);
const part = (heading: string, lines: readonly string[]): string[] => (lines.length > 0 ? ['', heading, ...lines] : []);

export function pageLines(heading: string[], rows: string[][], next: string | null, none: string): string[] {
  if (rows.length === 0) return [none];
  return [...table(heading, rows), ...(next === null ? [] : ['', `For the next page, add --after ${next}`])];
}

export function caseLines(cases: readonly Case[], next: string | null, none: string): string[] {
  const rows = cases.map(({ id, status, priority, subject, track, score, openedAt, claim, decision, reason }) => [
    id,
    status,
    priority,
    subject,
    track,
    String(score),
    formatTime(openedAt),
    (decision ?? claim)?.actor ?? '',
    brief(reason),
  ]);
  const heading = ['Case', 'Status', 'Priority', 'Subject', 'Track', 'Score', 'Opened', 'Moderator', 'Reason'];
  return pageLines(heading, rows, next, none);
}

export function reportLines(reports: readonly UserReport[], next: string | null): string[] {
  const rows = reports.map(({ filedAt, status, subject, reporter, weight, reason }) => [
    formatTime(filedAt),
    status,
    subject,
    reporter,
    String(weight),
    brief(reason),
  ]);
  return pageLines(['Filed', 'Status', 'Subject', 'Reporter', 'Weight', 'Reason'], rows, next, 'There are no reports.');
}

export function appealLines(appeals: readonly Appeal[], next: string | null): string[] {
  const rows = appeals.map(({ id, status, subject, against, filedAt, text }) => [
    id,
    status,
    subject,
    `${against.kind}${against.actor === null ? '' : ` by ${against.actor}`}`,
    formatTime(filedAt),
    brief(text),
  ]);
  return pageLines(['Appeal', 'Status', 'Subject', 'Against', 'Filed', 'Text'], rows, next, 'There are no appeals.');
}

function decisionLines(status: string, decision: Appeal['decision']): string[] {
  if (!decision) return [];
  const { actor, at, reason, message } = decision;
  return [
    `Closed as ${status} by ${actor} at ${formatTime(at)}.`,
    ...(reason === null ? [] : ['  For the record:', ...indented(reason)]),
    ...(message === null ? [] : ['  To the subject:', ...indented(message)]),
  ];
}

export function appealFileLines({ id, subject, status, against, filedAt, text, decision }: Appeal): string[] {
  const by = against.actor === null ? 'automatic' : `by ${against.actor}`;
  return [
    `Appeal ${id} from ${subject}, filed at ${formatTime(filedAt)}, is ${status}.`,
    `It is against the ${against.kind} of ${formatTime(against.at)} (${by}${against.case ? `, case ${against.case}` : ''}).`,
    ...indented(text),
    ...decisionLines(status, decision),
  ];
}

export function caseFileLines(file: CaseFile): string[] {
  const { id, subject, track, status, priority, reason, score, claim, decision, snapshot } = file;
  const json = (value: object): string[] =>
    Object.keys(value).length === 0 ? [] : [`    ${printable(JSON.stringify(value), 300)}`];
  const signals = snapshot.signals.flatMap((signal) => [
    `  ${formatTime(signal.at)}  ${signal.severity} ${signal.type}, ${signal.points} points${signal.reason ? `: ${signal.reason}` : ''}`,
    ...json(signal.evidence),
  ]);
  const reports = file.reports.flatMap((report) => [
    `  ${formatTime(report.filedAt)}  ${report.reporter}, weight ${report.weight}`,
    ...(report.reason === null ? [] : indented(report.reason)),
    ...json(report.evidence),
  ]);
  const notes = file.notes.flatMap(({ at, actor, text }) => [`  ${formatTime(at)}  ${actor}`, ...indented(text)]);
  return [
    `Case ${id} about ${subject} on the ${track} track is ${status}${decision ? '' : `, with ${priority} priority`}.`,
    `Opened at ${formatTime(file.openedAt)}${file.openedBy ? ` by ${file.openedBy}` : ''}: ${reason}`,
    `The subject was ${snapshot.state}, with a score of ${score}.`,
    ...(claim ? [`Claimed by ${claim.actor} until ${formatTime(claim.until)}.`] : []),
    ...decisionLines(status, decision),
    ...(decision?.bannedUntil ? [`The ban is until ${formatTime(decision.bannedUntil)}.`] : []),
    ...(decision?.liftedAt ? [`This was undone at ${formatTime(decision.liftedAt)}.`] : []),
    ...part('Context:', json(snapshot.context)),
    ...part('Signals, newest first:', signals),
    ...part('Reports:', reports),
    ...part('Notes:', notes),
    ...file.appeals.flatMap((appeal) => ['', ...appealFileLines(appeal)]),
  ];
}
