import type { VerdictEntry } from '../../core/entry.ts';
import { levelOf } from '../../core/ladder.ts';
import type { Judged } from '../../engine/commit-group.ts';
import type { Reader, Transaction } from '../../store/contract.ts';
import { intentOf } from '../intent.ts';
import { restrictedFrom } from '../restriction.ts';
import { behindVerdict, heldAgainst, newestSignals, PENALTY } from '../signals-behind.ts';
import { type Cause, Scorecard } from './scorecard.ts';

const newVerdictOf = ({ entries }: Judged): VerdictEntry | undefined =>
  entries.filter((entry) => entry.kind === 'verdict').find(({ monitored }) => !monitored);

/** The level that the change lifted the subject from, if it did. */
function roseFrom({ entries, command: { track } }: Judged): number | undefined {
  const move = entries.filter((entry) => entry.kind === 'state').findLast(({ monitored }) => !monitored);
  const from = move && levelOf(track.ladder, move.from);
  return move && from !== undefined && levelOf(track.ladder, move.to) > from ? from : undefined;
}

function isMeasure(judged: Judged): boolean {
  const { command, steps, standing } = judged;
  if (newVerdictOf(judged) || steps.some(({ phase }) => phase === 'enter')) return true;
  const restricted = restrictedFrom(command.track.ladder);
  return (roseFrom(judged) ?? restricted) < restricted && levelOf(command.track.ladder, standing.state) >= restricted;
}

function meaningOf(judged: Judged): 'measure' | 'confirmed' | 'overturned' | undefined {
  const { command, entries, standing } = judged;
  if (entries.length === 0) return undefined;
  const { kind } = command.change;
  const intent = intentOf(command);
  if (intent?.kind === 'aside') return undefined;
  if (kind === 'clear') return 'overturned';
  if (kind === 'ban' || (intent?.kind === 'close' && intent.status === 'penalized')) return 'confirmed';
  if (intent) return undefined;
  if (kind !== 'release') return isMeasure(judged) ? 'measure' : undefined;
  return !standing.banned && entries.some((entry) => entry.kind === 'release') ? 'overturned' : undefined;
}

function followsAnother(judged: Judged): boolean {
  const { profile, steps, command } = judged;
  const entered = steps.filter(({ phase }) => phase === 'enter').length;
  const older = profile.live.verdicts.length - (newVerdictOf(judged) ? 1 : 0);
  return (
    older > 0 || profile.applied.length > entered || (roseFrom(judged) ?? 0) >= restrictedFrom(command.track.ladder)
  );
}

async function causesOf(reader: Reader, judged: Judged, offset: number): Promise<Cause[]> {
  const { subject, track, at } = judged.command;
  const verdict = newVerdictOf(judged);
  if (verdict?.source === 'reputation') return verdict.reasons.slice(0, 1).map((name) => ({ kind: 'detector', name }));
  const newest = await newestSignals(reader, subject, track.name, offset);
  const signals = verdict ? behindVerdict(newest, track, verdict) : heldAgainst(newest, track, at);
  const detectors = new Set(signals.map(({ detector }) => detector).filter((name) => name !== PENALTY));
  return [
    ...(verdict?.rules ?? []).map((name): Cause => ({ kind: 'rule', name })),
    ...[...detectors].map((name): Cause => ({ kind: 'detector', name })),
  ];
}

/** Counts the automatic measures in a group of changes, and what people made of earlier ones. */
export async function countOverturns(
  transaction: Transaction,
  group: readonly Judged[],
  offsetOf: (judged: Judged) => number,
): Promise<void> {
  const telling = group.flatMap((judged) => {
    const meaning = meaningOf(judged);
    return meaning ? [{ judged, meaning }] : [];
  });
  if (telling.length === 0) return;
  const subjects = telling.map(({ judged }) => judged.command.subject);
  const [card, ...causes] = await Promise.all([
    Scorecard.load(transaction, subjects),
    ...telling.map(({ judged, meaning }) =>
      meaning === 'measure' ? causesOf(transaction, judged, offsetOf(judged)) : [],
    ),
  ]);
  telling.forEach(({ judged, meaning }, index) => {
    const { standing, command } = judged;
    if (meaning === 'measure') card.measure(standing, causes[index] ?? [], command.at, followsAnother(judged));
    else card.judge(standing, meaning, command.at);
  });
  await card.save(transaction);
}
