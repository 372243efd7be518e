import { parseChoice, parseCount, parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import { parseSubject, type SubjectInput } from '../../core/subject.ts';
import type { TimeInput } from '../../core/time.ts';
import type { NewRowOf, Reader, RowOf } from '../../store/contract.ts';
import type { Channel, Span } from '../conversation-api.ts';
import { pageOf, periodOf } from '../paging.ts';
import { ATTEMPTS } from './tables.ts';

export const CHANNELS = ['user', 'tool'] as const;
export const ATTEMPT_VERDICTS = ['allowed', 'observed', 'blocked'] as const;

/** `observed` was let through only because screening is in `monitor` mode. */
export type AttemptVerdict = (typeof ATTEMPT_VERDICTS)[number];

/** A text that was screened. */
export interface Attempt {
  readonly at: number;
  readonly subject: string | null;
  readonly conversation: string | null;
  readonly channel: Channel;
  /** Where a tool result or a document came from. */
  readonly source: string | null;
  readonly verdict: AttemptVerdict;
  readonly ruleId: string | null;
  readonly rulesetVersion: string;
  readonly erroredRules: readonly string[];
  /** In the form that the policy's `ai.audit.text` chooses. */
  readonly text: string;
  /** Of the text as it was given, in code points. */
  readonly length: number;
  /** The match, as UTF-16 offsets into `text`, if that form has kept it. */
  readonly span: Span | null;
}

export interface AuditEntry extends Attempt {
  readonly id: number;
}

export interface AuditFilter {
  readonly subject?: SubjectInput;
  readonly channel?: Channel;
  readonly verdict?: AttemptVerdict | readonly AttemptVerdict[];
  readonly ruleId?: string;
  /** Text that the stored form holds, in any case. It is sought by reading the log, so narrow a long one by time. */
  readonly containing?: string;
  readonly from?: TimeInput;
  readonly to?: TimeInput;
  /** The `next` of the page before. */
  readonly before?: number;
  /** Default: 50. */
  readonly limit?: number;
}

export interface AuditPage {
  /** Newest first. */
  readonly entries: AuditEntry[];
  readonly next: number | null;
}

const FILTERS = ['subject', 'channel', 'verdict', 'ruleId', 'containing', 'from', 'to', 'before', 'limit'];

export function rowOfAttempt(attempt: Attempt): NewRowOf<typeof ATTEMPTS> {
  const { ruleId, rulesetVersion, erroredRules, span, ...same } = attempt;
  return {
    ...same,
    rule: ruleId,
    ruleset: rulesetVersion,
    errored_rules: erroredRules.length > 0 ? erroredRules.join(' ') : null,
    span_start: span?.start ?? null,
    span_end: span?.end ?? null,
    anonymized: 0,
  };
}

function entryOf(row: RowOf<typeof ATTEMPTS>): AuditEntry {
  const { seq, at, subject, conversation, source, text, length, span_start: start, span_end: end } = row;
  return {
    id: seq,
    at,
    subject,
    conversation,
    channel: row.channel as Channel,
    source,
    verdict: row.verdict as AttemptVerdict,
    ruleId: row.rule,
    rulesetVersion: row.ruleset,
    erroredRules: row.errored_rules?.split(' ') ?? [],
    text,
    length,
    span: start === null || end === null ? null : { start, end },
  };
}

export async function findAttempt(reader: Reader, id: unknown): Promise<AuditEntry | null> {
  const [row] = await reader.find(ATTEMPTS, { where: { seq: parseCount(id, 'id', Number.MAX_SAFE_INTEGER) } });
  return row ? entryOf(row) : null;
}

function parseFilter(given: unknown) {
  const filter = parseOptions(given, 'filter', FILTERS);
  const ifGiven = <Value>(field: string, parse: (value: unknown, field: string) => Value): Value | undefined =>
    filter[field] === undefined ? undefined : parse(filter[field], field);
  const verdicts = ifGiven('verdict', (value, field) =>
    [value].flat().map((each) => parseChoice(each, field, ATTEMPT_VERDICTS)),
  );
  return {
    where: {
      subject: ifGiven('subject', parseSubject),
      channel: ifGiven('channel', (value, field) => parseChoice(value, field, CHANNELS)),
      verdict: verdicts && { in: verdicts },
      rule: ifGiven('ruleId', parseLabel),
      at: periodOf(filter),
    },
    sought: ifGiven('containing', parseReason)?.toLowerCase() ?? '',
    before: ifGiven('before', (value, field) => parseCount(value, field, Number.MAX_SAFE_INTEGER)),
    limit: parseCount(filter.limit ?? 50, 'limit', 1000),
  };
}

export async function listAttempts(reader: Reader, given: unknown): Promise<AuditPage> {
  const { sought, ...request } = parseFilter(given);
  const matches = ({ text }: RowOf<typeof ATTEMPTS>): boolean => text.toLowerCase().includes(sought);
  const { rows, next } = await pageOf(reader, ATTEMPTS, { ...request, matches: sought ? matches : undefined });
  return { entries: rows.map(entryOf), next };
}
