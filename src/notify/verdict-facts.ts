import { remainingOf } from '../core/decay.ts';
import { isoTime } from '../core/duration.ts';
import type { Evidence } from '../core/evidence.ts';
import { countsFor } from '../core/rule.ts';
import type { Signal } from '../core/signal.ts';
import type { Verdict } from '../core/verdict.ts';
import { unvoidedSignals } from '../core/void.ts';
import type { Judged } from '../engine/commit-group.ts';
import { entryOfRow, LEDGER } from '../engine/ledger.ts';
import type { Reader } from '../store/contract.ts';
import type { NoticeRequest, VerdictFacts } from './notice.ts';

const ENTRIES_SUMMED = 1000;
const MOST_DETECTORS = 20;
const MOST_REASONS = 10;
const LONGEST_TEXT = 500;

export function clipped(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
}

/** The weightiest of the new signals that had a part in a verdict. */
export function triggerOf({ source, rules }: Verdict, { entries, command }: Judged): Signal | undefined {
  const rule = command.track.rules.find(({ name }) => name === rules[0]);
  const hadAPart = (signal: Signal): boolean =>
    rule ? countsFor(signal, rule) : source !== 'fatal' || signal.severity === 'fatal';
  return entries
    .filter((entry) => entry.kind === 'signal')
    .filter((signal) => !signal.monitored && hadAPart(signal))
    .sort((a, b) => b.points - a.points)[0];
}

function requestIn(facts: Evidence): NoticeRequest | null {
  const textOf = (key: string): string | null => (typeof facts[key] === 'string' ? clipped(facts[key]) : null);
  const withoutQuery = (key: string): string | null => textOf(key)?.split(/[?#]/, 1)[0] ?? null;
  const request = {
    method: textOf('method'),
    path: withoutQuery('path'),
    userAgent: textOf('userAgent'),
    referer: withoutQuery('referer'),
  };
  return request.path === null && request.userAgent === null ? null : request;
}

async function scoresOf(reader: Reader, judged: Judged, group: readonly Judged[]): Promise<VerdictFacts['scores']> {
  const { subject, track, at } = judged.command;
  // The whole group is in the ledger already, with what came after this change.
  const offset = group
    .slice(group.indexOf(judged) + 1)
    .filter(({ command }) => command.subject === subject && command.track.name === track.name)
    .reduce((count, { entries }) => count + entries.length, 0);
  const where = { subject, track: track.name };
  const rows = await reader.find(LEDGER, { where, orderBy: ['seq'], descending: true, limit: ENTRIES_SUMMED, offset });
  const sums = new Map<string, number>();
  for (const entry of unvoidedSignals(rows.map(entryOfRow))) {
    if (!entry.monitored)
      sums.set(entry.detector, (sums.get(entry.detector) ?? 0) + remainingOf(entry, track.decays, at));
  }
  return [...sums]
    .map(([detector, sum]) => ({ detector, points: Math.round(sum) }))
    .filter(({ points }) => points !== 0)
    .sort((a, b) => b.points - a.points)
    .slice(0, MOST_DETECTORS);
}

export async function verdictFacts(
  reader: Reader,
  { expiresAt, source, rules, reasons, actor }: Verdict,
  trigger: Signal | undefined,
  judged: Judged,
  group: readonly Judged[],
): Promise<VerdictFacts> {
  const { subject, track, score } = judged.standing;
  return {
    subject,
    track,
    expiresAt: expiresAt === null ? null : isoTime(expiresAt),
    source,
    rules,
    reasons: reasons.slice(0, MOST_REASONS).map(clipped),
    actor,
    score,
    trigger: trigger?.detector ?? null,
    scores: await scoresOf(reader, judged, group),
    request: (trigger && requestIn(trigger.evidence)) ?? requestIn(judged.command.context),
  };
}
