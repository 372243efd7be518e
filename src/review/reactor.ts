import type { Judged, Reactor } from '../engine/commit-group.ts';
import type { Transaction } from '../store/contract.ts';
import { endAppealAsMoot } from './appeals/appeal.ts';
import { endVoidedAppeal } from './appeals/voided.ts';
import { ADVERSE, CASES } from './cases/case.ts';
import { closeCase, hasLostItsGrounds } from './close-case.ts';
import type { Desk } from './desk.ts';
import { type Intent, intentOf } from './intent.ts';
import { askedByLadder, openCase } from './open-case.ts';
import { countOverturns } from './overturns/count.ts';
import { entriesAfter } from './signals-behind.ts';

/** What a change that did not come from the desk means for the subject's case. */
function impliedBy(judged: Judged): Intent | undefined {
  const { change } = judged.command;
  if (change.kind === 'ban' || change.kind === 'clear') {
    const status = change.kind === 'ban' ? 'banned' : 'cleared';
    return { kind: 'close', status, actor: change.actor, reason: change.reason };
  }
  const opening = askedByLadder(judged);
  return opening && { kind: 'open', ...opening };
}

async function withdrawalAfter(desk: Desk, transaction: Transaction, judged: Judged): Promise<Intent | undefined> {
  const { change } = judged.command;
  if (change.kind !== 'void' || !judged.entries.some(({ kind }) => kind === 'void')) return undefined;
  if (!(await hasLostItsGrounds(desk, transaction, judged))) return undefined;
  return { kind: 'close', status: 'withdrawn', actor: change.actor, reason: change.reason };
}

/** Opens and closes cases in the transaction of the change itself, so that one can be neither lost nor doubled. */
export function deskReactor(desk: Desk): Reactor {
  return async (transaction, group) => {
    let offsets: Map<Judged, number> | undefined;
    const offsetOf = (judged: Judged): number => {
      offsets ??= entriesAfter(group);
      return offsets.get(judged) ?? 0;
    };
    const news: (() => void)[] = [];
    const tell: Desk['emit'] = (name, event) => void news.push(() => desk.emit(name, event));

    for (const judged of group) {
      const { subject, track, at, change, quiet } = judged.command;
      const withdrawal = change.kind === 'void' ? await withdrawalAfter(desk, transaction, judged) : undefined;
      const intent = withdrawal ?? intentOf(judged.command) ?? impliedBy(judged);
      if (intent?.kind === 'open') {
        const opened = await openCase(transaction, judged, intent, offsetOf(judged));
        if (opened && !quiet) tell('case', opened);
      } else if (intent?.kind === 'close') {
        const closed = await closeCase(desk, transaction, judged, intent, offsetOf(judged));
        if (closed && !quiet) tell('caseClosed', closed);
      }
      if (change.kind === 'clear') {
        const standing = { subject, track: track.name, status: { in: ADVERSE }, lifted_at: null };
        await transaction.update(CASES, standing, { lifted_at: at });
        const moot = await endAppealAsMoot(transaction, subject, track.name, { ...change, at });
        if (moot && !quiet) tell('appeal', moot);
      } else if (change.kind === 'void') {
        const moot = await endVoidedAppeal(transaction, judged);
        if (moot && !quiet) tell('appeal', moot);
      }
    }
    await countOverturns(transaction, group, offsetOf);
    if (news.length === 0) return undefined;
    return () => {
      for (const announce of news) announce();
    };
  };
}
