import * as z from 'zod/mini';
import { ATTEMPT_VERDICTS } from '../../../ai/audit/attempts.ts';
import { FIREWALL_REASONS } from '../../../ai/tools/log.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { STRATEGIES } from '../../../engine/privacy/settings.ts';
import { Problem } from '../problem.ts';
import { route } from '../route.ts';
import { AI_COUNTS, AUDIT_ENTRY, channel, FIREWALL_ENTRY, PURGE } from '../schemas/ai.ts';
import * as given from '../schemas/given.ts';
import { pageOf, paging, serialOf } from '../schemas/page.ts';
import { count } from '../schemas/shape.ts';

const READING = { method: 'GET', tag: 'AI logs', role: 'viewer' } as const;

const refusals = { ...given.toolCalls, reason: z.optional(z.enum(FIREWALL_REASONS)) };

export const AI_LOG_ROUTES = [
  route({
    ...READING,
    path: '/ai/audit',
    name: 'listAudit',
    summary: 'The texts that were screened, newest first.',
    query: z.strictObject({
      subject: z.optional(given.subject),
      channel: z.optional(channel),
      verdict: setting(z.array(z.enum(ATTEMPT_VERDICTS)), 'Repeat it for several.'),
      ruleId: z.optional(given.label),
      containing: setting(given.id, 'Text that the stored form holds, in any case. Narrow a long log by time too.'),
      ...given.period,
      ...paging,
    }),
    response: pageOf(AUDIT_ENTRY),
    async handle({ ward, query: { after, ...filter } }) {
      const { entries, next } = await ward.ai.audit.list({ ...filter, before: serialOf(after) });
      return { items: entries, next: next === null ? null : String(next) };
    },
  }),
  route({
    ...READING,
    path: '/ai/audit/{id}',
    name: 'getAuditEntry',
    summary: 'One text that was screened.',
    params: z.strictObject({ id: z.int().check(z.gte(1)) }),
    response: AUDIT_ENTRY,
    async handle({ ward, params: { id } }) {
      const entry = await ward.ai.audit.get(id);
      if (entry) return entry;
      throw new Problem(404, 'not_found', `There is no audit entry with the id ${id}.`, { field: 'id' });
    },
  }),
  route({
    ...READING,
    path: '/ai/counts',
    name: 'getAiCounts',
    summary: 'Exact totals of what the controls did, by hour or day. Default: the last 30 days.',
    query: z.strictObject({ ...given.period, by: setting(z.enum(['hour', 'day']), 'Days are in UTC. Default: day.') }),
    response: AI_COUNTS,
    handle: ({ ward, query }) => ward.ai.counts(query),
  }),
  route({
    ...READING,
    path: '/ai/refusals',
    name: 'listRefusals',
    summary: "The tool firewall's log, newest first.",
    description: 'A search reads 10,000 entries at most, so its page may be short and still have a "next".',
    query: z.strictObject({
      ...refusals,
      search: setting(given.label, "Text in the tool's name or description, in any case."),
      ...paging,
    }),
    response: pageOf(FIREWALL_ENTRY),
    async handle({ ward, query }) {
      const { entries, next } = await ward.ai.refusals.list(query);
      return { items: entries, next };
    },
  }),
  route({
    ...READING,
    path: '/ai/refusals/count',
    name: 'countRefusals',
    summary: "How many entries of the firewall's log match.",
    query: z.strictObject(refusals),
    response: z.strictObject({ count }),
    handle: async ({ ward, query }) => ({ count: await ward.ai.refusals.count(query) }),
  }),
  route({
    method: 'POST',
    path: '/ai/purge',
    name: 'purgeAiLogs',
    tag: 'AI logs',
    summary: "Anonymises or removes old rows of the guardrails' logs now, and records that.",
    role: 'admin',
    body: z.strictObject({
      reason: given.reason,
      strategy: setting(z.enum(STRATEGIES), "Default: the policy's privacy.strategy."),
      days: setting(whole(1, 36_500), "What is older goes. Default: the policy's privacy.retention.aiLogs."),
      dryRun: given.dryRun,
    }),
    response: PURGE,
    handle: ({ ward, body, actor }) => ward.ai.purge({ ...body, actor }),
  }),
];
