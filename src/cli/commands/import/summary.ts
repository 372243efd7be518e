import type { ImportReport } from '../../../activity/import/report.ts';
import type { Staged } from '../../../activity/import/staging.ts';
import { formatTime } from '../../../core/duration.ts';
import { counted } from '../../../text/table.ts';

const ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export function summaryOf(report: ImportReport, sources: readonly Staged[], dryRun: boolean): string[] {
  const { rows, imported, repeated, bad, from, to, defaultPoints } = report;
  const period = from === null || to === null ? '' : `, which run from ${formatTime(from)} to ${formatTime(to)}`;
  return [
    `${dryRun ? 'Would import' : 'Imported'} ${imported.toLocaleString('en-US')} of ${counted(rows, 'row')}${period}.`,
    repeated > 0 && `Already there: ${counted(repeated, 'row')}.`,
    ...Object.entries(report.skippedFor).map(([cause, count]) => `Skipped ${counted(count, 'row')}. ${cause}`),
    defaultPoints > 0 && `With no points, and so the default for the severity: ${counted(defaultPoints, 'signal')}.`,
    ...sources.map(({ label, spelling: { dates } }) => dates && `${label}: dates are read ${ORDERS[dates]}.`),
    ...report.asides.map(({ file, line, message }) => `${file}, line ${line} is ${message}, and was left out.`),
    bad > 0 && `Bad, and named above: ${counted(bad, 'row')}. Correct the file and import it again.`,
  ].filter((line) => typeof line === 'string');
}
