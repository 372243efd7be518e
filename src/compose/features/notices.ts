import { isoTime } from '../../core/duration.ts';
import { PolicyError } from '../../core/errors.ts';
import { isPassSubject } from '../../core/pass.ts';
import type { Judged } from '../../engine/commit-group.ts';
import type { Engine } from '../../engine/engine.ts';
import type { BarrierFor } from '../../engine/network/barrier.ts';
import type { Courier } from '../../engine/outbox/courier.ts';
import { type Mistake, Mistakes } from '../../engine/policy/mistakes.ts';
import { compileDestinations, type Destination } from '../../notify/destinations.ts';
import { type Draft, draftOfDenial, draftsOf } from '../../notify/drafts.ts';
import { noticeCourier } from '../../notify/notice-courier.ts';
import { type NoticeCode, parseNoticeCode } from '../../notify/options.ts';
import { pruneNotices, queueNotices } from '../../notify/queue.ts';
import { NOTICE_HOLDINGS, NOTICE_TABLES } from '../../notify/tables.ts';
import { clipped } from '../../notify/verdict-facts.ts';
import { caseOpenedBy } from '../../review/open-case.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

export interface NoticeOptions {
  /** What the policy's `notices` cannot hold: secrets, a mail transport and a logger. */
  readonly notices?: NoticeCode;
}

/** The cases that a group of changes has just opened, whether the ladder, a report or a person asked for them. */
function caseDrafts(group: readonly Judged[]): Draft[] {
  return group.flatMap((judged): Draft[] => {
    const opened = caseOpenedBy(judged);
    if (!opened) return [];
    const { subject, track, id, reason, score, openedAt: at } = opened;
    const data = { subject, track, id, reason: clipped(reason), score };
    const notice = { type: 'wardline.case', timestamp: isoTime(at), data } as const;
    return [{ subject, track, at, event: 'case', trigger: null, write: () => notice }];
  });
}

async function couriersFor(
  destinations: readonly Destination[],
  code: NoticeCode,
  { store, now, warn }: Engine,
  barrierFor: BarrierFor,
  mistakes: Mistakes,
): Promise<Courier[]> {
  const couriers: Courier[] = [];
  for (const destination of destinations) {
    const { senderFor } = await import('../../notify/senders.ts');
    const sender = await senderFor(destination, code, mistakes.at(...destination.path), warn, barrierFor);
    if (sender) couriers.push(noticeCourier(destination, sender, store, now));
  }
  return couriers;
}

/** Gives the result of some work, or throws all the mistakes that it found. */
async function checked<Result>(work: (mistakes: Mistakes) => Result | Promise<Result>): Promise<Result> {
  const found: Mistake[] = [];
  const result = await work(new Mistakes(found).at('notices'));
  if (found.length > 0) throw new PolicyError(found.map(({ path, message }) => ({ path: path.join('.'), message })));
  return result;
}

function start(code: NoticeCode, { role, engine }: FeatureHost): Feature {
  let destinations: readonly Destination[] = [];
  let dismissals: (() => void)[] = [];

  engine.addReactor(async (transaction, group) => {
    if (destinations.length === 0) return undefined;
    const drafts = group.flatMap((judged) => (isPassSubject(judged.command.subject) ? [] : draftsOf(judged, group)));
    drafts.push(...caseDrafts(group));
    const isAnyDue = await queueNotices(transaction, destinations, drafts, engine.now());
    return isAnyDue ? () => engine.dispatcher.wake() : undefined;
  });
  engine.onListed = (transaction, entry) =>
    queueNotices(transaction, destinations, entry.list === 'deny' ? [draftOfDenial(entry)] : [], engine.now());

  return {
    async prepare({ document, folder, barrierFor, engine: { tracks } }) {
      const settings = { ...document.notices, log: document.notices?.log ?? (code.logger && {}) };
      const next = await checked((mistakes) => compileDestinations(settings, [...tracks.keys()], mistakes));
      // A command only queues, and so needs no secret. A server, or a script beside the app, sends what it can.
      const hire = (mistakes: Mistakes): Promise<Courier[]> =>
        couriersFor(role === 'command' ? [] : next, code, engine, barrierFor, mistakes);
      const couriers = await (folder === undefined || role === 'server' ? hire(new Mistakes([])) : checked(hire));
      return () => {
        destinations = next;
        for (const dismiss of dismissals) dismiss();
        dismissals = couriers.map((courier) => engine.dispatcher.employ(courier));
      };
    },
    prune: () => engine.store.transaction((transaction) => pruneNotices(transaction, engine.now())),
  };
}

export const notices: FeaturePlan = {
  options: ['notices'],
  tables: NOTICE_TABLES,
  holdings: NOTICE_HOLDINGS,
  configure(options) {
    const code = parseNoticeCode(options.notices);
    return (host) => start(code, host);
  },
};
