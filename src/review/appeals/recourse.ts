import type { Reader } from '../../store/contract.ts';
import type { Measure } from '../measure.ts';
import type { ReviewPolicy } from '../settings.ts';
import { APPEALS, type AppealRow, pendingAppeal } from './appeal.ts';

/** Whether a measure can be appealed now, and if not, why. */
export interface Recourse {
  readonly status: 'open' | 'pending' | 'rejected' | 'upheld' | 'closed';
  /** If `open`: the last moment to appeal, or null while the measure is in force. If `rejected`: when it opens again. */
  readonly until: number | null;
  /** The latest appeal against this measure. */
  readonly latest: AppealRow | undefined;
}

export async function recourseAgainst(
  reader: Reader,
  measure: Measure,
  { within, againAfter }: ReviewPolicy['appeals'],
  now: number,
): Promise<Recourse> {
  const { subject, track, key, inForce, lifted } = measure;
  const where = { subject, track: track.name, measure: key };
  const [[latest], pending] = await Promise.all([
    reader.find(APPEALS, { where, orderBy: ['id'], descending: true, limit: 1 }),
    pendingAppeal(reader, subject, track.name),
  ]);
  const deadline = inForce ? null : measure.at + within;
  const reopens = latest?.status === 'rejected' ? (latest.decided_at ?? 0) + againAfter : 0;
  if (latest?.status === 'upheld' && !inForce) return { status: 'upheld', until: null, latest };
  if (lifted) return { status: 'closed', until: null, latest };
  if (pending) return { status: 'pending', until: null, latest };
  if (deadline !== null && Math.max(now, reopens) > deadline) return { status: 'closed', until: null, latest };
  return reopens > now ? { status: 'rejected', until: reopens, latest } : { status: 'open', until: deadline, latest };
}
