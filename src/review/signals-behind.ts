import { remainingOf } from '../core/decay.ts';
import type { SignalEntry } from '../core/entry.ts';
import { countsFor, type Rule } from '../core/rule.ts';
import type { Track } from '../core/track.ts';
import type { Verdict } from '../core/verdict.ts';
import { unvoidedSignals } from '../core/void.ts';
import type { Judged } from '../engine/commit-group.ts';
import { entryOfRow, LEDGER, rulingsOf } from '../engine/ledger.ts';
import type { Reader } from '../store/contract.ts';

/** The type and detector of a moderator's penalty. */
export const PENALTY = 'penalty';
export const penaltyId = (caseId: string): string => `case:${caseId}`;

const ENTRIES_SEARCHED = 200;
const FADED = 0.1;

const NEWEST_FIRST = { orderBy: ['seq'], descending: true, limit: ENTRIES_SEARCHED } as const;

/** The signals that count among a subject's newest entries, newest first, without the `offset` very newest. */
export async function newestSignals(
  reader: Reader,
  subject: string,
  track: string,
  offset = 0,
): Promise<SignalEntry[]> {
  const rows = await reader.find(LEDGER, { where: { subject, track }, ...NEWEST_FIRST, offset });
  return unvoidedSignals(rows.map(entryOfRow)).filter(({ monitored }) => !monitored);
}

/** As `newestSignals`, among the entries up to a time. A banned client may go on, and bury what it was banned for. */
export async function signalsUpTo(reader: Reader, subject: string, track: string, at: number): Promise<SignalEntry[]> {
  const { clearedAt, voids } = await rulingsOf(reader, subject, track);
  const where = { subject, track, seq: { gt: clearedAt }, kind: 'signal', monitored: 0, at: { lte: at } };
  return (await reader.find(LEDGER, { where, ...NEWEST_FIRST })).flatMap((row) => {
    const entry = entryOfRow(row);
    return entry.kind === 'signal' && !voids.hasSignal(row.seq, entry) ? [entry] : [];
  });
}

/** For each change in a group, how many entries of its subject and track the group wrote after it. */
export function entriesAfter(group: readonly Judged[]): Map<Judged, number> {
  const written = new Map<string, number>();
  const after = new Map<Judged, number>();
  for (const judged of group.toReversed()) {
    const key = `${judged.standing.track}\n${judged.standing.subject}`;
    const count = written.get(key) ?? 0;
    after.set(judged, count);
    written.set(key, count + judged.entries.length);
  }
  return after;
}

export const isOffence = ({ points, severity }: SignalEntry): boolean =>
  points > 0 || (points === 0 && severity !== 'soft');

/** Those that spoke against the subject at that time, and had not faded away. */
export function heldAgainst(signals: readonly SignalEntry[], { decays }: Track, at: number): SignalEntry[] {
  return signals.filter(
    (signal) => signal.at <= at && isOffence(signal) && remainingOf(signal, decays, at) >= signal.points * FADED,
  );
}

/** Those that brought a verdict: the fatal ones, those that its rules counted, or else all that made the score. */
export function behindVerdict(signals: readonly SignalEntry[], track: Track, verdict: Verdict): SignalEntry[] {
  const { source, at } = verdict;
  if (source === 'reputation') return [];
  const held = heldAgainst(signals, track, at);
  if (source === 'fatal') return held.filter(({ severity }) => severity === 'fatal');
  const rules = track.rules.filter(({ name }) => verdict.rules.includes(name));
  if (rules.length === 0) return held;
  const counted = (signal: SignalEntry, rule: Rule): boolean =>
    rule.trigger.kind === 'count'
      ? countsFor(signal, rule) && signal.at <= at && signal.at > at - rule.trigger.within
      : held.includes(signal) || (countsFor(signal, rule) && signal.at === at);
  return signals.filter((signal) => rules.some((rule) => counted(signal, rule)));
}
