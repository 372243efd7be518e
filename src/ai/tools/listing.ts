import { InputError } from '../../core/errors.ts';
import { parseCount, parseLabel } from '../../core/input.ts';
import { parseSubject, type SubjectInput } from '../../core/subject.ts';
import type { TimeInput } from '../../core/time.ts';
import { quoted } from '../../text/printable.ts';
import { periodOf } from '../paging.ts';

export interface CallFilter {
  readonly subject?: SubjectInput;
  readonly conversation?: string | number;
  readonly tool?: string;
  /** Both ends count. */
  readonly from?: TimeInput;
  readonly to?: TimeInput;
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
  return {
    subject: subject === undefined ? undefined : parseSubject(subject),
    conversation:
      conversation === undefined ? undefined : parseLabel(conversation, 'conversation', LONGEST_CONVERSATION),
    tool: tool === undefined ? undefined : parseLabel(tool, 'tool'),
    at: periodOf({ from, to }),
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
