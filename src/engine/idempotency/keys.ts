import { DAY } from '../../core/duration.ts';
import type { Reader, Store, Transaction } from '../../store/contract.ts';
import { ERASURES } from '../privacy/tables.ts';
import { cutUp, putTogether } from './pieces.ts';
import { IDEMPOTENCY_KEYS, KEPT_ANSWERS } from './tables.ts';

export const KEYS_LAST = DAY;

export interface Claim {
  readonly hash: string;
  readonly fingerprint: string;
  readonly at: number;
}

export type Claimed =
  /** The key is the caller's, to `keep` an answer under or to `release`. */
  | { readonly state: 'new'; readonly lastErasure: number }
  | { readonly state: 'other_request' }
  | { readonly state: 'unfinished'; readonly since: number }
  /** `answer` is undefined if it was never kept, or has been erased. */
  | { readonly state: 'done'; readonly status: number; readonly answer: unknown };

async function lastErasureIn(reader: Reader): Promise<number> {
  const [last] = await reader.find(ERASURES, { orderBy: ['seq'], descending: true, limit: 1 });
  return last?.seq ?? 0;
}

async function earlierUse(reader: Transaction, { hash, fingerprint, at }: Claim): Promise<Claimed | undefined> {
  const [row] = await reader.find(IDEMPOTENCY_KEYS, { where: { hash } });
  if (!row || row.at + KEYS_LAST <= at) return undefined;
  if (row.fingerprint !== fingerprint) return { state: 'other_request' };
  if (row.status === null) return { state: 'unfinished', since: row.at };
  const pieces = await reader.find(KEPT_ANSWERS, { where: { hash }, orderBy: ['piece'] });
  const isWhole = pieces.length > 0 && pieces.length === row.pieces;
  return { state: 'done', status: row.status, answer: isWhole ? putTogether(pieces, hash) : undefined };
}

export function claimKey(store: Store, claim: Claim): Promise<Claimed> {
  return store.transaction(async (transaction) => {
    await transaction.lock([`idempotency ${claim.hash}`]);
    const earlier = await earlierUse(transaction, claim);
    if (earlier) return earlier;
    await transaction.remove(KEPT_ANSWERS, { hash: claim.hash });
    await transaction.upsert(IDEMPOTENCY_KEYS, [{ ...claim, status: null, pieces: 0 }]);
    return { state: 'new', lastErasure: await lastErasureIn(transaction) };
  });
}

export interface Finished {
  readonly status: number;
  /** Undefined if it must not be kept. */
  readonly answer: unknown;
  /** As of the claim. */
  readonly lastErasure: number;
}

export function keepAnswer(
  store: Store,
  { hash, at }: Claim,
  { status, answer, lastErasure }: Finished,
): Promise<void> {
  const pieces = answer === undefined ? [] : cutUp(answer, hash);
  const people = new Set(pieces.flatMap(({ subject, record }) => [subject ?? [], record ?? []].flat()));
  return store.transaction(async (transaction) => {
    await transaction.lock([`idempotency ${hash}`, ...people]);
    // An erasure that ran beside the write could not find an answer that was not yet stored.
    const isSafe = people.size === 0 || (await lastErasureIn(transaction)) === lastErasure;
    const rows = isSafe ? pieces.map((each, piece) => ({ hash, piece, at, ...each })) : [];
    if ((await transaction.update(IDEMPOTENCY_KEYS, { hash, at }, { status, pieces: rows.length })) > 0)
      await transaction.insert(KEPT_ANSWERS, rows);
  });
}

/** For a write that was refused, so that the key can be used again. */
export async function releaseKey(store: Store, { hash, at }: Claim): Promise<void> {
  await store.transaction((transaction) => transaction.remove(IDEMPOTENCY_KEYS, { hash, at, status: null }));
}
