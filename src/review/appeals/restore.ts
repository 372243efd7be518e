import type { VerdictEntry } from '../../core/entry.ts';
import type { Change } from '../../core/judge.ts';
import { endOf, OUTCOMES } from '../../core/verdict.ts';
import type { Command, Judged } from '../../engine/commit-group.ts';
import { historyOf, rulingsOf } from '../../engine/ledger.ts';
import type { Reader, Transaction } from '../../store/contract.ts';
import { ADVERSE, CASES, pendingCase } from '../cases/case.ts';
import { commandFor, type Occasion } from '../intent.ts';
import { REPORTS } from '../reports/report.ts';
import { OPEN_CASE } from '../restriction.ts';
import { isOffence, penaltyId } from '../signals-behind.ts';
import type { AppealRow } from './appeal.ts';

export interface Hearing extends Occasion {
  readonly transaction: Transaction;
  readonly appeal: AppealRow;
  readonly by: { readonly actor: string; readonly reason: string };
  apply(commands: readonly Command[]): Promise<Judged[]>;
}

interface History {
  /** Those of the offences within the appeal's reach. */
  readonly detectors: ReadonlySet<string>;
  readonly hasOffendedSince: boolean;
  /** The longest running ban that the appeal is not about. */
  readonly otherBan: VerdictEntry | undefined;
}

/** An appeal answers for what had happened when its case was decided or, with no case, when it was filed. */
export const reachOf = (appeal: AppealRow): number => (appeal.case_id === null ? appeal.filed_at : appeal.measure_at);

async function readHistory(reader: Reader, { subject, track, at, appeal }: Hearing): Promise<History> {
  const reach = reachOf(appeal);
  const { clearedAt, voids } = await rulingsOf(reader, subject, track.name);
  const detectors = new Set<string>();
  let hasOffendedSince = false;
  let otherBan: VerdictEntry | undefined;
  for await (const page of historyOf(reader, subject, track.name, 'oldest first', clearedAt)) {
    for (const { seq, entry } of page) {
      if (entry.kind === 'signal' && isOffence(entry) && !voids.hasSignal(seq, entry)) {
        if (entry.at <= reach) detectors.add(entry.detector);
        else hasOffendedSince ||= !entry.monitored;
      } else if (entry.kind === 'release' && entry.outcomes.includes('ban')) {
        otherBan = undefined;
      } else if (entry.kind === 'verdict' && entry.outcome === 'ban' && !entry.monitored) {
        const isOther = entry.at > reach || (appeal.case_id !== null && entry.actor !== null && entry.at !== reach);
        const isLongest = endOf(entry) > (otherBan ? endOf(otherBan) : at);
        if (isOther && isLongest && !voids.hasVerdict(seq, entry)) otherBan = entry;
      }
    }
  }
  return { detectors, hasOffendedSince, otherBan };
}

async function awaitsAnotherAnswer(reader: Reader, { subject, track }: Hearing): Promise<boolean> {
  const pending = await pendingCase(reader, subject, track.name);
  if (pending && pending.origin !== 'ladder') return true;
  return (await reader.count(REPORTS, { subject, track: track.name, status: 'open' })) > 0;
}

/** A release ends every ban, so one that must stay is given again for the rest of its term. */
function lifting({ at, by }: Hearing, otherBan: VerdictEntry | undefined): Change[] {
  const release = { kind: 'release', outcomes: OUTCOMES, ...by } as const;
  if (!otherBan) return [release];
  const { expiresAt, actor, reasons, evidence } = otherBan;
  const duration = expiresAt === null ? null : expiresAt - at;
  return [release, { kind: 'ban', actor: actor ?? by.actor, reason: reasons[0] ?? null, duration, evidence }];
}

async function restoreInPart(hearing: Hearing, { detectors, hasOffendedSince, otherBan }: History): Promise<void> {
  const { transaction, subject, track, at, appeal, by, apply } = hearing;
  const to = reachOf(appeal);
  const voids = [...detectors].map((detector) => commandFor(hearing, null, { kind: 'void', detector, to, ...by }));
  let last = (await apply([...voids, commandFor(hearing, null)])).at(-1);
  const isAppealed = ({ at: given }: { at: number }): boolean => given <= to && given !== otherBan?.at;
  if (last?.profile.live.verdicts.some(isAppealed)) {
    const commands = lifting(hearing, otherBan).map((change) => commandFor(hearing, { kind: 'aside' }, change));
    last = (await apply(commands)).at(-1);
  }
  const status = { in: appeal.case_id === null ? ADVERSE : ['penalized'] };
  const undone = { subject, track: track.name, status, decided_at: { lte: to }, lifted_at: null };
  await transaction.update(CASES, undone, { lifted_at: at });

  // What was done under the ban opened no case then.
  const restsOn = last?.profile.applied.find(([, action]) => action === OPEN_CASE)?.[0];
  if (!hasOffendedSince || restsOn === undefined || last?.standing.banned) return;
  const reason = 'Offended since the decision that was appealed';
  await apply([
    commandFor(hearing, { kind: 'open', origin: 'ladder', reason, priority: 'normal', actor: null, restsOn }),
  ]);
}

/** Undoes what an upheld appeal was about. That is a clear, unless a clear would also forgive something else. */
export async function restore(hearing: Hearing): Promise<void> {
  const { transaction, appeal, at, by, apply } = hearing;
  const { case_id: id } = appeal;
  if (id !== null) {
    await transaction.update(CASES, { id }, { lifted_at: at });
    await transaction.update(REPORTS, { case_id: id }, { status: 'dismissed' });
  }
  if (id !== null && appeal.against === 'penalty') {
    await apply([commandFor(hearing, null, { kind: 'void', ids: [penaltyId(id)], ...by })]);
    return;
  }
  const history = await readHistory(transaction, hearing);
  if (history.hasOffendedSince || history.otherBan || (await awaitsAnotherAnswer(transaction, hearing)))
    await restoreInPart(hearing, history);
  else await apply([commandFor(hearing, null, { kind: 'clear', ...by })]);
}
