import { InputError } from '../../core/errors.ts';
import { parseCount, parseLabel, parseNumber } from '../../core/input.ts';
import { parseSubject, type SubjectInput } from '../../core/subject.ts';
import { quoted } from '../../text/printable.ts';

export interface CallFilter {
  readonly subject?: SubjectInput;
  readonly conversation?: string | number;
  readonly tool?: string;
  /** Milliseconds since the epoch. Both ends count. */
  readonly from?: number;
  readonly to?: number;
}

export interface Paging {
  /** The `next` of the page before. */
  readonly after?: string;
  /** Default: 50. At most 1,000. */
  readonly limit?: number;
}

export const FILTERS = ['subject', 'conversation', 'tool', 'from', 'to'];
export const PAGING = ['after', 'limit'];

const LONGEST_CONVERSATION = 1024;

export function whereOf({ subject, conversation, tool, from, to }: Record<string, unknown>) {
  const time = (value: unknown, field: string) =>
    value === undefined ? undefined : Math.floor(parseNumber(value, field, -8.64e15, 8.64e15));
  return {
    subject: subject === undefined ? undefined : parseSubject(subject),
    conversation:
      conversation === undefined ? undefined : parseLabel(conversation, 'conversation', LONGEST_CONVERSATION),
    tool: tool === undefined ? undefined : parseLabel(tool, 'tool'),
    at: from === undefined && to === undefined ? undefined : { gte: time(from, 'from'), lte: time(to, 'to') },
  };
}

export function pagingOf({ after, limit = 50 }: Record<string, unknown>): { before?: number; limit: number } {
  if (after !== undefined && !(typeof after === 'string' && /^\d{1,15}$/.test(after)))
    throw new InputError(
      'after',
      `${quoted(after)} is not a place in the list.`,
      'Give the "next" of the page before.',
    );
  return { before: after === undefined ? undefined : Number(after), limit: parseCount(limit, 'limit', 1000) };
}
