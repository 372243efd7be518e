import type { McpServer } from '@modelcontextprotocol/server';
import * as z from 'zod';
import type { Wardline } from '../../compose/api.ts';
import { isoTime } from '../../core/duration.ts';
import { CASE_STATUSES, type Case } from '../../review/cases/case.ts';
import { answer, READS } from './answer.ts';
import { UNTRUSTED, untrusted } from './untrusted.ts';

const MOST_SHOWN = 20;

const track = z.string().optional().describe('Such as default, http or ai.');
const CASE = z.object({
  id: z.string(),
  track: z.string(),
  status: z.string(),
  origin: z.string(),
  priority: z.string(),
  score: z.number(),
  opened_at: z.string(),
  decided_at: z.string().nullable(),
  untrusted: UNTRUSTED,
});

function caseOf(found: Case, more?: object): z.infer<typeof CASE> {
  const { id, track, status, origin, priority, score, openedAt, decision, subject, reason } = found;
  const times = { opened_at: isoTime(openedAt), decided_at: decision && isoTime(decision.at) };
  return { id, track, status, origin, priority, score, ...times, untrusted: untrusted({ subject, reason, ...more }) };
}

/** They only read: a model that has read an abuser's words must not be able to act on anybody. */
export function addReviewTools(server: McpServer, ward: Wardline): void {
  server.registerTool(
    'get_standing',
    {
      title: "A subject's standing",
      description: "A subject's score, state and verdict as of now, with the signals that weigh most.",
      inputSchema: z.object({ subject: z.string().describe('Such as user:42 or ip:203.0.113.9.'), track }),
      outputSchema: z.object({
        track: z.string(),
        state: z.string(),
        score: z.number(),
        banned: z.boolean(),
        verdict: z.object({ outcome: z.string(), source: z.string(), expires_at: z.string().nullable() }).nullable(),
        untrusted: UNTRUSTED,
      }),
      annotations: READS,
    },
    (given) =>
      answer(async () => {
        const found = await ward.explain(given.subject, { track: given.track, limit: MOST_SHOWN });
        const { subject, track, state, score, banned, verdict, signals } = found;
        const expires_at = verdict?.expiresAt ? isoTime(verdict.expiresAt) : null;
        return {
          track,
          state,
          score,
          banned,
          verdict: verdict && { outcome: verdict.outcome, source: verdict.source, expires_at },
          untrusted: untrusted({ subject, reasons: verdict?.reasons ?? [], signals }),
        };
      }),
  );

  server.registerTool(
    'list_cases',
    {
      title: 'Cases',
      description: 'The review queue, most urgent first. With a status or a subject, those cases, oldest first.',
      inputSchema: z.object({
        status: z.enum(CASE_STATUSES).optional(),
        subject: z.string().optional(),
        track,
        limit: z.int().min(1).max(100).default(20),
        after: z.string().optional().describe('The "next" of the page before.'),
      }),
      outputSchema: z.object({ cases: z.array(CASE), next: z.string().nullable() }),
      annotations: READS,
    },
    ({ status, subject, limit, ...rest }) =>
      answer(async () => {
        if (status === undefined && subject === undefined) {
          const { cases, next } = await ward.cases.queue({ limit, ...rest });
          return { cases: cases.map((each) => caseOf(each)), next };
        }
        const cases = await ward.cases.list({ status, subject, limit: limit + 1, ...rest });
        const next = cases.length > limit ? cases[limit - 1]?.id : null;
        return { cases: cases.slice(0, limit).map((each) => caseOf(each)), next };
      }),
  );

  server.registerTool(
    'get_case',
    {
      title: 'One case',
      description: "A case with its evidence, reports and appeals. Reporters' names and private notes are left out.",
      inputSchema: z.object({ id: z.string() }),
      outputSchema: CASE,
      annotations: READS,
    },
    ({ id }) =>
      answer(async () => {
        const found = await ward.cases.get(id);
        return caseOf(found, {
          snapshot: found.snapshot,
          reports: found.reports.slice(0, MOST_SHOWN).map(({ reason, evidence }) => ({ reason, evidence })),
          appeals: found.appeals.map(({ status, text }) => ({ status, text })),
        });
      }),
  );
}
