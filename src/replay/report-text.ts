import { formatDuration, formatTime } from '../core/duration.ts';
import { printable } from '../text/printable.ts';
import { counted, table } from '../text/table.ts';
import { ruleOf } from './offenders.ts';
import type { ReplayReport, ReplayVerdict } from './report.ts';

const MOST_FILES_LISTED = 10;
const shown = (iso: string): string => formatTime(Date.parse(iso));

/** The verdicts that spared most, in order of time. */
function weightiest(verdicts: Iterable<ReplayVerdict>, limit: number): ReplayVerdict[] {
  const byWeight = (a: ReplayVerdict, b: ReplayVerdict): number =>
    b.spared - a.spared || a.outcome.localeCompare(b.outcome);
  let kept: ReplayVerdict[] = [];
  for (const verdict of verdicts) if (kept.push(verdict) > 2 * limit) kept = kept.sort(byWeight).slice(0, limit);
  return kept
    .sort(byWeight)
    .slice(0, limit)
    .sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

function verdictLines(
  { verdicts, verdictCounts, stoppedClients, spared, parsed }: ReplayReport,
  limit: number,
): string[] {
  const total = verdictCounts.challenge + verdictCounts.ban;
  const sparing = `${counted(spared, 'request')} (${((100 * spared) / Math.max(1, parsed)).toFixed(1)}%) would not have reached the app.`;
  if (total === 0) return [`No client would have been challenged or banned.${spared > 0 ? ` ${sparing}` : ''}`];
  const rows = weightiest(verdicts, limit).map(({ at, until, address, outcome, spared, reasons }) => {
    const term = until === null ? 'for good' : formatDuration(Date.parse(until) - Date.parse(at));
    // The last reason is the request that tipped it; the first names the rule.
    return [shown(at), address, `${outcome} ${term}`, String(spared), `${reasons.at(-1)} [${ruleOf(reasons)}]`];
  });
  return [
    `${counted(stoppedClients, 'client')} would have been stopped: ${counted(verdictCounts.ban, 'ban')}, ${counted(verdictCounts.challenge, 'challenge')}.`,
    sparing,
    '',
    ...table(['When', 'Address', 'Verdict', 'Spared', 'Why'], rows),
    ...(total > rows.length
      ? [`These are the ${rows.length} of ${total} verdicts that spared most. --top shows more, and --json all.`]
      : []),
  ];
}

function readingLines({ lines, parsed, skipped, clients, from, to, files }: ReplayReport): string[] {
  const formats = [...new Set(files.flatMap(({ format }) => format ?? []))].join(', ');
  const unreadable = files.filter((file) => file.unreadable > 0).slice(0, MOST_FILES_LISTED);
  return [
    `Read ${counted(lines, 'line')} (${formats}): ${counted(parsed, 'request')} from ${counted(clients, 'client')}, ${skipped} skipped.`,
    ...(from && to ? [`From ${shown(from)} to ${shown(to)}.`] : []),
    ...unreadable.flatMap(({ name, unreadable, samples }) => [
      `${name} has ${counted(unreadable, 'unreadable line')}:`,
      ...samples.map(({ line, why, text }) => `  line ${line}, ${why}: ${text}`),
    ]),
  ];
}

export function replayText(report: ReplayReport, limit: number): string {
  const findings = Object.entries(report.findingCounts).sort(([, a], [, b]) => b - a);
  const { monitoredVerdicts, warnings } = report;
  const lines = [
    ...readingLines(report),
    '',
    ...verdictLines(report, limit),
    ...(findings.length > 0
      ? ['', `Findings: ${findings.map(([type, count]) => `${type} ${count}`).join(', ')}.`]
      : []),
    ...(monitoredVerdicts > 0
      ? [`What is in monitor mode would have added ${counted(monitoredVerdicts, 'verdict')}.`]
      : []),
    ...warnings.flatMap((warning) => ['', `Warning: ${warning}`]),
  ];
  return lines.map((line) => printable(line)).join('\n');
}
