import { formatTime } from '../../../core/duration.ts';
import type { Verdict } from '../../../core/verdict.ts';
import type { BacktestDifference, BacktestResult } from '../../../engine/backtest/result.ts';
import { counted, table } from '../../../text/table.ts';

const figure = (count: number): string => count.toLocaleString('en-US');
const change = (before: string, after: string): string => (before === after ? before : `${before} -> ${after}`);
const section = (heading: readonly string[], rows: readonly string[][]): string[] =>
  rows.length > 0 ? ['', ...table(heading, rows)] : [];

function verdictInWords(verdict: Verdict | null): string {
  if (!verdict) return 'none';
  return `${verdict.outcome} ${verdict.expiresAt === null ? 'for good' : `until ${formatTime(verdict.expiresAt)}`}`;
}

function causesOf(verdicts: readonly Verdict[], count: number): string {
  const causes = new Set(verdicts.map(({ outcome, rules, source }) => `${outcome} by ${rules[0] ?? source}`));
  return count === 0 ? '' : `${count}: ${[...causes].join(', ')}`;
}

function rowOf({ subject, track, before, after, gained, lost, gainedCount, lostCount }: BacktestDifference): string[] {
  return [
    subject,
    track,
    change(before.state, after.state),
    change(verdictInWords(before.verdict), verdictInWords(after.verdict)),
    change(before.worstState, after.worstState),
    causesOf(gained, gainedCount),
    causesOf(lost, lostCount),
  ];
}

export function backtestLines({ totals, moves, verdicts, differences, truncated, caveats }: BacktestResult): string[] {
  const reweighed = totals.reweighed > 0 ? `, ${figure(totals.reweighed)} of the signals with new points` : '';
  const ways = `${figure(totals.stricter)} more strictly, ${figure(totals.milder)} more mildly, ${figure(totals.mixed)} some of each`;
  return [
    `Judged ${counted(totals.signals, 'signal')} about ${counted(totals.subjects, 'subject')}${reweighed}.`,
    totals.different === 0
      ? 'Nobody would be treated differently.'
      : `${counted(totals.different, 'subject')} would be treated differently: ${ways}.`,
    ...section(
      ['Track', 'State now', 'Would be', 'Subjects'],
      moves.map(({ track, from, to, subjects }) => [track, from, to, figure(subjects)]),
    ),
    ...section(
      ['Track', 'Verdict', 'Decided by', 'Gained', 'Lost'],
      verdicts.map(({ track, outcome, rule, source, gained, lost }) => [
        track,
        outcome,
        rule ?? source,
        figure(gained),
        figure(lost),
      ]),
    ),
    ...section(
      ['Subject', 'Track', 'State now', 'Verdict now', 'Worst state', 'Gained', 'Lost'],
      differences.map(rowOf),
    ),
    ...(truncated
      ? [`Not listed: ${figure(totals.different - differences.length)} more. Raise --limit to see them.`]
      : []),
    ...(caveats.length > 0 ? ['', ...caveats.map(({ message }) => `Note: ${message}`)] : []),
  ];
}
