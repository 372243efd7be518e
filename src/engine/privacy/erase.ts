import type { Reader } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import type { Holding } from '../holding.ts';
import { keepBans, type Left } from './keep-bans.ts';
import { Mentions } from './mentions.ts';
import { findPseudonyms, isPseudonym, makePseudonyms } from './pseudonyms.ts';
import { scrubMentions } from './scrub.ts';
import { ERASURES, type ErasureRow } from './tables.ts';
import { WIPE_LEASE } from './wiper.ts';

/** What is kept of an erasure. */
export interface ErasureRecord {
  readonly id: number;
  /** The keyed hash that stands for the subject, such as `erased:5f0c…`. */
  readonly pseudonym: string;
  readonly at: number;
  readonly actor: string;
  readonly reason: string | null;
  /** Rows about the subject, and the reports that it filed. */
  readonly removed: number;
  /** Rows about others that named it. */
  readonly rewritten: number;
  readonly ban: 'kept' | 'lifted' | 'none';
  /** False while the store's files may still hold deleted bytes. Upkeep goes on trying. */
  readonly complete: boolean;
}

export interface ErasureRequest {
  readonly subject: string;
  readonly actor: string;
  readonly reason: string | null;
  readonly liftBan: boolean;
}

function recordOf({ seq, pseudonym, at, actor, reason, removed, rewritten, ban, wipe_at }: ErasureRow): ErasureRecord {
  const outcome = { ban: ban as ErasureRecord['ban'], complete: wipe_at === null };
  return { id: seq, pseudonym, at, actor, reason, removed, rewritten, ...outcome };
}

/**
 * Takes a subject out of every table. Mentions go first: a run that is cut short then leaves no record, and can be
 * repeated, whereas nothing could finish it once the name is gone.
 */
export async function eraseRows(
  engine: Engine,
  holdings: readonly Holding[],
  { subject, actor, reason, liftBan }: ErasureRequest,
): Promise<ErasureRecord & Left> {
  const pseudonyms = await makePseudonyms(engine.store);
  const pseudonym = pseudonyms.of(subject);
  const hint = pseudonyms.hintOfSubject(subject);
  const mentions = new Mentions(subject);
  const scrubbed = await scrubMentions(engine.store, holdings, mentions, pseudonym, engine.now());
  const { rewritten, names } = scrubbed;
  const by = { actor: mentions.replaceActor(actor, pseudonym), reason: reason && mentions.replace(reason, pseudonym) };

  return engine.transact(async (transaction) => {
    await transaction.lock([ERASURES.name, ...names, ...names.map((name) => `list ${name}`)]);
    const at = engine.now();
    const left = await keepBans(transaction, engine, { subject, names, pseudonym, hint, liftBan, at });
    let { removed } = scrubbed;
    for (const { table, about } of holdings)
      for (const column of about) removed += await transaction.purge(table, { [column]: { in: names } });
    const ban = left.bans.length === 0 ? 'none' : liftBan ? 'lifted' : 'kept';
    const row = { pseudonym, hint, at, ...by, removed, rewritten, ban, wipe_at: at + WIPE_LEASE };
    await transaction.insert(ERASURES, [row]);
    const [last] = await transaction.find(ERASURES, { orderBy: ['seq'], descending: true, limit: 1 });
    return { ...recordOf({ ...row, seq: last?.seq ?? 0 }), ...left };
  });
}

/** Newest first. A subject may be given by its name or by its pseudonym. */
export async function findErasures(
  reader: Reader,
  { subject, before, limit }: { readonly subject?: string; readonly before?: number; readonly limit: number },
): Promise<ErasureRecord[]> {
  const pseudonyms = await findPseudonyms(reader);
  if (!pseudonyms) return [];
  const pseudonym = subject === undefined || isPseudonym(subject) ? subject : pseudonyms.of(subject);
  const where = { pseudonym, seq: { lt: before } };
  return (await reader.find(ERASURES, { where, orderBy: ['seq'], descending: true, limit })).map(recordOf);
}
