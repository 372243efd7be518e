import { isoTime } from '../core/duration.ts';
import { NO_SUBJECT, NOTICE, newRow, OUTBOX } from '../engine/outbox/outbox.ts';
import type { Reader, Transaction } from '../store/contract.ts';
import type { Draft } from './drafts.ts';
import type { DigestFacts, Kind, Notice, NoticeEvent } from './notice.ts';
import { DIGEST_EXAMPLES } from './tables.ts';

const MOST_EXAMPLES = 20;
// The host chooses the names of detectors, so there may be any number.
const MOST_KINDS = 40;

function summed(earlier: DigestFacts | undefined, drafts: readonly Draft[]): Notice<'digest'> {
  const keyOf = ({ event, track, trigger }: Kind): string => JSON.stringify([event, track, trigger]);
  const counts = new Map(earlier?.counts.map((counted) => [keyOf(counted), counted]));
  let first = earlier ? Date.parse(earlier.from) : Number.POSITIVE_INFINITY;
  let last = earlier ? Date.parse(earlier.to) : Number.NEGATIVE_INFINITY;
  for (const draft of drafts) {
    const { event, track, trigger, at } = draft;
    const kind = { event, track, trigger: counts.size < MOST_KINDS || counts.has(keyOf(draft)) ? trigger : null };
    counts.set(keyOf(kind), { ...kind, count: (counts.get(keyOf(kind))?.count ?? 0) + 1 });
    first = Math.min(first, at);
    last = Math.max(last, at);
  }
  const data = {
    from: isoTime(first),
    to: isoTime(last),
    total: (earlier?.total ?? 0) + drafts.length,
    counts: [...counts.values()].sort((a, b) => b.count - a.count),
    examples: [],
  };
  return { type: 'wardline.digest', timestamp: data.to, data };
}

/**
 * A digest is a row in the outbox that falls due when its period ends. It grows until its first attempt, and never
 * after, so one id always stands for the same counts. The caller holds the lock that a claim of it needs.
 */
export async function addToDigest(
  transaction: Transaction,
  action: string,
  drafts: readonly Draft[],
  { now, dueAt }: { readonly now: number; readonly dueAt: number },
): Promise<void> {
  const about = { subject: NO_SUBJECT, track: NO_SUBJECT, action, phase: NOTICE };
  const [open] = await transaction.find(OUTBOX, { where: { ...about, leased: 0, error: null }, limit: 1 });
  const earlier: Notice<'digest'> | undefined = open && JSON.parse(open.payload);
  const row = newRow({ ...about, at: now }, summed(earlier?.data, drafts));
  if (open) await transaction.update(OUTBOX, { seq: open.seq }, { payload: row.payload });
  else await transaction.insert(OUTBOX, [{ ...row, due_at: dueAt }]);

  const digest = (open ?? row).id;
  const examples = drafts.slice(0, Math.max(0, MOST_EXAMPLES - (earlier?.data.total ?? 0)));
  await transaction.insert(
    DIGEST_EXAMPLES,
    examples.map(({ subject, track, at, event, trigger }) => ({
      digest,
      subject,
      track,
      at,
      event,
      detector: trigger,
    })),
  );
}

export async function withExamples(reader: Reader, id: string, digest: Notice<'digest'>): Promise<Notice<'digest'>> {
  const rows = await reader.find(DIGEST_EXAMPLES, { where: { digest: id }, orderBy: ['seq'] });
  const examples = rows.map(({ subject, track, at, event, detector }) => ({
    event: event as NoticeEvent,
    track,
    trigger: detector,
    subject,
    timestamp: isoTime(at),
  }));
  return { ...digest, data: { ...digest.data, examples } };
}
