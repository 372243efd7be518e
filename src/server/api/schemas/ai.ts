import * as z from 'zod/mini';
import { type Approval, STATUSES } from '../../../ai/approvals/approval.ts';
import { ATTEMPT_VERDICTS, type AuditEntry, CHANNELS } from '../../../ai/audit/attempts.ts';
import type { Counts } from '../../../ai/audit/counts.ts';
import type { Purge } from '../../../ai/audit/purge.ts';
import type { Prompt, Reading, Sanitized, Screening } from '../../../ai/conversation-api.ts';
import type { Redaction } from '../../../ai/redaction.ts';
import { FIREWALL_REASONS, type FirewallEntry } from '../../../ai/tools/log.ts';
import type { Json } from '../../../core/evidence.ts';
import { STRATEGIES } from '../../../engine/privacy/settings.ts';
import {
  amount,
  component,
  count,
  type Fields,
  flag,
  noted,
  tally,
  text,
  textOrNull,
  texts,
  time,
  timeOrNull,
} from './shape.ts';

export const channel = z.enum(CHANNELS);
export const anyJson = z.unknown() as z.ZodMiniType<Json>;
export const violations = z.record(text, text);

const offsets = { start: count, end: count };
const span = noted(z.nullable(z.strictObject(offsets)), 'The match, in UTF-16 code units.');
const matched = { ruleId: textOrNull, span, rulesetVersion: text, erroredRules: texts };

export const screening: Fields<Screening> = {
  blocked: flag,
  observed: flag,
  ...matched,
  refusal: textOrNull,
  degraded: flag,
};
export const SCREENING = component<Screening>('Screening', screening);
export const PROMPT = component<Prompt>('Prompt', { ...screening, text });
export const READING = component<Reading<unknown>>('Reading', { ...screening, content: anyJson });

export const sanitized: Fields<Sanitized<unknown>> = {
  value: anyJson,
  changes: tally,
  violations: z.nullable(violations),
};
export const SANITIZED = component<Sanitized<unknown>>('Sanitized', sanitized);

export const REDACTION = component<Redaction>('Redaction', {
  text,
  spans: z.array(z.strictObject({ type: text, ...offsets })),
});

const logged = { id: count, at: time, subject: textOrNull, conversation: textOrNull };

export const AUDIT_ENTRY = component<AuditEntry>('AuditEntry', {
  ...logged,
  channel,
  source: textOrNull,
  verdict: z.enum(ATTEMPT_VERDICTS),
  ...matched,
  text,
  length: count,
});

export const FIREWALL_ENTRY = component<FirewallEntry>('FirewallEntry', {
  ...logged,
  tool: text,
  description: textOrNull,
  reason: z.enum(FIREWALL_REASONS),
  detail: textOrNull,
  violations,
  enforced: flag,
});

export const AI_COUNTS = component<Counts>('AiCounts', {
  from: time,
  to: time,
  totals: tally,
  periods: z.array(z.strictObject({ start: time, totals: tally })),
});

export const PURGE = component<Purge>('Purge', { strategy: z.enum(STRATEGIES), cutoff: timeOrNull, rows: tally });

export const APPROVAL = component<Approval>('Approval', {
  id: text,
  status: z.enum(STATUSES),
  tool: text,
  arguments: anyJson,
  holds: z.array(z.strictObject({ kind: z.enum(['destructive', 'untrusted']), reason: text, sources: texts })),
  subject: textOrNull,
  owners: z.record(text, z.union([text, amount])),
  conversation: textOrNull,
  callId: textOrNull,
  requestedAt: time,
  expiresAt: time,
  decidedBy: textOrNull,
  decidedAt: timeOrNull,
  note: textOrNull,
  startedAt: timeOrNull,
  endedAt: timeOrNull,
  result: anyJson,
  error: textOrNull,
});
