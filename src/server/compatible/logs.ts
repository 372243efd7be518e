import * as z from 'zod/mini';
import type { AuditEntry } from '../../ai/audit/attempts.ts';
import { isoTime } from '../../core/duration.ts';
import { compatibleRoute, count, maybeText, refusal, text } from './envelope.ts';
import { filter, flagOf, idOf, LISTING, labelOf, listingOf, principalOf } from './filters.ts';

const READING = { method: 'GET', role: 'viewer' } as const;
const PREVIEW = /^[\s\S]{160}(?=[\s\S])/u;

const ATTEMPT = {
  id: count,
  blocked: z.boolean(),
  rule_id: maybeText,
  ruleset_version: text,
  prompt_length: count,
  occurred_at: text,
};

const pageOf = <Entry extends z.ZodMiniType>(entry: Entry) =>
  z.strictObject({ entries: z.array(entry), next_cursor: z.nullable(count) });

function attemptOf({ id, verdict, ruleId, rulesetVersion, length, at }: AuditEntry) {
  const blocked = verdict === 'blocked';
  return {
    id,
    blocked,
    rule_id: ruleId,
    ruleset_version: rulesetVersion,
    prompt_length: length,
    occurred_at: isoTime(at),
  };
}

export const LOG_ROUTES = [
  compatibleRoute({
    ...READING,
    path: '/audit',
    name: 'compatibleListAudit',
    summary: 'What was screened, newest first.',
    schema: 'audit-list',
    query: z.object({
      blocked: filter('true or false.'),
      rule_id: filter('The rule that matched.'),
      q: filter('Text in the stored prompt.'),
      ...LISTING,
    }),
    data: pageOf(z.strictObject({ ...ATTEMPT, prompt_preview: text, errored: z.boolean() })),
    async handle({ ward, query }) {
      const blocked = flagOf(query.blocked);
      const { entries, next } = await ward.ai.audit.list({
        ...listingOf(query),
        verdict: blocked === undefined ? undefined : blocked ? 'blocked' : ['allowed', 'observed'],
        ruleId: labelOf(query.rule_id),
        containing: labelOf(query.q, 1000),
        before: idOf(query.cursor),
      });
      const shown = entries.map((entry) => ({
        ...attemptOf(entry),
        prompt_preview: PREVIEW.exec(entry.text)?.[0].concat('…') ?? entry.text,
        errored: entry.erroredRules.length > 0,
      }));
      return { entries: shown, next_cursor: next };
    },
  }),
  compatibleRoute({
    ...READING,
    path: '/audit/{id}',
    name: 'compatibleGetAudit',
    summary: 'One screened prompt, in its stored form. The span is in bytes of UTF-8.',
    schema: 'audit-detail',
    params: z.strictObject({ id: text }),
    data: z.strictObject({
      entry: z.strictObject({
        ...ATTEMPT,
        prompt: text,
        principal_id: maybeText,
        errored_rule_ids: z.array(text),
        matched_span: z.nullable(z.array(count)),
      }),
    }),
    async handle({ ward, params }) {
      const id = idOf(params.id);
      const found = id === undefined ? null : await ward.ai.audit.get(id);
      if (!found) throw refusal('audit-detail', 404, 'not_found', 'There is no entry with this id.');
      const { text: prompt, subject, erroredRules, span } = found;
      const matched_span = span && [span.start, span.end].map((end) => Buffer.byteLength(prompt.slice(0, end)));
      const more = { prompt, principal_id: principalOf(subject), errored_rule_ids: [...erroredRules], matched_span };
      return { entry: { ...attemptOf(found), ...more } };
    },
  }),
  compatibleRoute({
    ...READING,
    path: '/firewall',
    name: 'compatibleListFirewall',
    summary: 'What the tool firewall objected to, newest first.',
    schema: 'firewall',
    query: z.object({ q: filter("Text in the tool's name or description."), ...LISTING }),
    data: pageOf(
      z.strictObject({
        id: count,
        tool: text,
        principal_id: maybeText,
        violations: z.record(text, text),
        violation_count: count,
        occurred_at: text,
      }),
    ),
    async handle({ ward, query }) {
      const more = { search: labelOf(query.q, 200), after: idOf(query.cursor)?.toString() };
      const { entries, next } = await ward.ai.refusals.list({ ...listingOf(query), ...more });
      const shown = entries.map(({ id, tool, description, subject, reason, violations: ofArguments, at }) => {
        const violations = Object.keys(ofArguments).length > 0 ? ofArguments : { $: reason };
        return {
          id,
          tool: [...(description ?? tool)].slice(0, 200).join(''),
          principal_id: principalOf(subject),
          violations,
          violation_count: Object.keys(violations).length,
          occurred_at: isoTime(at),
        };
      });
      return { entries: shown, next_cursor: next === null ? null : Number(next) };
    },
  }),
];
