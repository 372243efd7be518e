import type { Stop } from '../compose/door.ts';
import type { Decision } from '../http/decision.ts';
import { headersOf, type Reply } from '../http/reply.ts';

export type Head = Pick<Reply, 'status' | 'headers'>;

/** What the host's `respond` starts from. Undefined for the challenge, whose page and answers are the guard's alone. */
export function ownReplyTo({ decision, reply }: Stop): { decision: Decision; head: Head } | undefined {
  if (!decision || (decision.offersChallenge && reply.headers['content-type']?.startsWith('text/html')))
    return undefined;
  return { decision, head: { status: reply.status, headers: { 'cache-control': 'no-store', ...headersOf(decision) } } };
}
