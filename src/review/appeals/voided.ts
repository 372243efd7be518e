import type { VoidEntry } from '../../core/entry.ts';
import { read } from '../../core/position.ts';
import type { Verdict } from '../../core/verdict.ts';
import { namesSignal } from '../../core/void.ts';
import type { Judged } from '../../engine/commit-group.ts';
import type { Transaction } from '../../store/contract.ts';
import { restrictedFrom } from '../restriction.ts';
import { PENALTY, penaltyId } from '../signals-behind.ts';
import { type Appeal, type AppealRow, endAppeal, pendingAppeal } from './appeal.ts';

function takesBack(entry: VoidEntry, appeal: AppealRow, { profile, command }: Judged): boolean {
  const { against, measure_at: at, case_id: id } = appeal;
  if (against === 'ban' || against === 'challenge') {
    const isAppealed = (verdict: Pick<Verdict, 'outcome' | 'at'>) => verdict.outcome === against && verdict.at === at;
    return entry.ended.some((each) => !each.monitored && isAppealed(each)) && !profile.live.verdicts.some(isAppealed);
  }
  if (entry.signals === 0) return false;
  // A penalty is still there to be appealed when the restriction that it brought has gone.
  if (id !== null) return namesSignal(entry, { id: penaltyId(id), detector: PENALTY, at });
  return read(profile.live, command.track, command.at).level < restrictedFrom(command.track.ladder);
}

/** Ends the pending appeal as moot if a void has taken back what it is against. */
export async function endVoidedAppeal(transaction: Transaction, judged: Judged): Promise<Appeal | undefined> {
  const entry = judged.entries.find((each) => each.kind === 'void');
  if (!entry) return undefined;
  const row = await pendingAppeal(transaction, judged.command.subject, judged.command.track.name);
  return row && takesBack(entry, row, judged) ? endAppeal(transaction, row, 'moot', entry) : undefined;
}
