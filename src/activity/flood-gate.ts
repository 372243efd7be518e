import { SECOND } from '../core/duration.ts';
import { messageOf, StoreError } from '../core/errors.ts';
import { weakerMode } from '../core/mode.ts';
import { printable } from '../text/printable.ts';
import type { ActivityParts } from './event.ts';
import { inTime } from './host-code.ts';
import { TOTALS, type TotalsRow } from './tables.ts';
import { reputationOf, totalsOf } from './totals.ts';

export interface FloodDecision {
  readonly allowed: boolean;
  /** Whole seconds until the subject may post; 0 if now. In monitor mode, what the wait would be. */
  readonly retryAfter: number;
  /** Whether the host's own flood check, if it has one, should still be asked. */
  readonly fallback: boolean;
}

async function isExempt({ code, engine }: ActivityParts, subject: string): Promise<boolean> {
  try {
    return (await inTime(code.exempt?.(subject, 'flooding'))) === true;
  } catch (cause) {
    engine.warn({ code: 'rule_failed', message: `exempt failed: ${printable(messageOf(cause), 500)}`, cause });
    return false;
  }
}

function waitLeft({ policy }: ActivityParts, totals: TotalsRow, now: number): number {
  if (totals.posted_at === null) return 0;
  const reputation = reputationOf(totals, now);
  const wait = Math.max(0, ...policy.flood.waits.filter(({ below }) => reputation < below).map(({ wait }) => wait));
  return Math.max(0, wait - Math.max(0, now - totals.posted_at));
}

/** Deciding and noting the post are one step, so that posts sent at once cannot all pass. */
async function takeTurn(parts: ActivityParts, subject: string): Promise<number> {
  const { engine } = parts;
  const now = engine.now();
  // A flood is refused without a write.
  const left = waitLeft(parts, await totalsOf(engine.store, subject), now);
  if (left > 0) return left;
  return engine.transact(async (transaction) => {
    await transaction.lock([subject]);
    const totals = await totalsOf(transaction, subject);
    const stillLeft = waitLeft(parts, totals, now);
    if (stillLeft === 0) await transaction.upsert(TOTALS, [{ ...totals, posted_at: now, changed_at: now }]);
    return stillLeft;
  });
}

export async function admitPost(parts: ActivityParts, subject: string): Promise<FloodDecision> {
  const { engine, policy } = parts;
  const leftToHost = { allowed: true, retryAfter: 0, fallback: true };
  const mode = weakerMode(policy.flood.mode, engine.trackFor(subject).mode);
  if (mode === 'off') return leftToHost;
  if (await isExempt(parts, subject)) return { ...leftToHost, fallback: false };
  try {
    const retryAfter = Math.ceil((await takeTurn(parts, subject)) / SECOND);
    if (mode === 'monitor') return { ...leftToHost, retryAfter };
    return { allowed: retryAfter === 0, retryAfter, fallback: retryAfter === 0 && policy.flood.fallback };
  } catch (cause) {
    if (!(cause instanceof StoreError)) throw cause;
    engine.warn({ code: 'store_unavailable', message: `The flood gate let a post through. ${cause.message}`, cause });
    return leftToHost;
  }
}
