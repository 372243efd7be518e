import { DAY } from '../../core/duration.ts';
import { firstAt, numberOf, timeOf, valueAt } from '../payload.ts';

export interface MarkerInput {
  readonly event: string;
  /** As it was emitted. */
  readonly payload: Readonly<Record<string, unknown>>;
  /** Who is being scored. */
  readonly subject: string;
  readonly at: number;
}

/** Gives the points for an event. It may ask the host's database, and has five seconds. */
export type Marker = (input: MarkerInput) => number | Promise<number>;

/** For a reversal only: it leaves the points for the days that were served. */
export const TIME_SERVED = 'time_served';

const LONGEST_SUSPENSION = 36_500;

export function suspensionPoints(days: number): number {
  const counted = Math.min(Math.max(1, Math.floor(days)), LONGEST_SUSPENSION);
  return Math.round(65 * (1 + Math.log(counted / 2) / Math.log(12)));
}

function suspension({ payload, at }: MarkerInput): number {
  const days = numberOf(valueAt(payload, 'days'));
  if (days !== undefined) return suspensionPoints(days);
  const until = timeOf(firstAt(payload, ['until', 'user.suspendedUntil', 'user.suspended_until']));
  if (until === undefined) throw new Error('The payload has neither "days" nor a time in "until".');
  // The end was set a moment before the event, which must not make six days of a week.
  return suspensionPoints(Math.round((until - at) / DAY));
}

const COMMENT_COUNTS = ['discussion.commentCount', 'discussion.comment_count', 'discussion.comments_count'];

function deletedDiscussion({ payload }: MarkerInput): number {
  const replies = (numberOf(firstAt(payload, COMMENT_COUNTS)) ?? 1) - 1;
  return Math.min(10 + 2 * Math.max(0, replies), 30);
}

export const BUILT_IN_MARKERS: ReadonlyMap<string, Marker> = new Map([
  ['suspension', suspension],
  ['deleted_discussion', deletedDiscussion],
]);
