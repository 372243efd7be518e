import * as z from 'zod/mini';
import { STATUSES } from '../../../ai/approvals/approval.ts';
import { notFound } from '../../../ai/approvals/decide.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { untilStopping } from '../long-poll.ts';
import { route } from '../route.ts';
import { APPROVAL } from '../schemas/ai.ts';
import * as given from '../schemas/given.ts';
import { pageOf, paging } from '../schemas/page.ts';
import { count } from '../schemas/shape.ts';

const READING = { method: 'GET', tag: 'Approvals', role: 'viewer' } as const;

const filter = { status: z.optional(z.enum(STATUSES)), ...given.toolCalls };

export const APPROVAL_ROUTES = [
  route({
    ...READING,
    path: '/approvals',
    name: 'listApprovals',
    summary: 'Tool calls that were held for a person, newest first.',
    query: z.strictObject({ ...filter, ...paging }),
    response: pageOf(APPROVAL),
    async handle({ ward, query }) {
      const { approvals, next } = await ward.ai.approvals.list(query);
      return { items: approvals, next };
    },
  }),
  route({
    ...READING,
    path: '/approvals/count',
    name: 'countApprovals',
    summary: 'How many approvals match.',
    query: z.strictObject(filter),
    response: z.strictObject({ count }),
    handle: async ({ ward, query }) => ({ count: await ward.ai.approvals.count(query) }),
  }),
  route({
    ...READING,
    path: '/approvals/{id}',
    name: 'getApproval',
    summary: 'One held call, with its exact arguments and why it was held.',
    params: given.ofId,
    query: z.strictObject({ wait: setting(whole(1, 30), 'Waits up to this many seconds for it to end.') }),
    response: APPROVAL,
    async handle({ ward, params: { id }, query: { wait }, stopping }) {
      const { approvals } = ward.ai;
      const present = () => approvals.get(id);
      const approval = await (wait
        ? untilStopping(stopping, () => approvals.wait(id, { timeout: `${wait}s` }), present)
        : present());
      if (approval) return approval;
      throw notFound(id);
    },
  }),
  route({
    method: 'POST',
    path: '/approvals/{id}/decision',
    name: 'decideApproval',
    tag: 'Approvals',
    summary: 'Approves or rejects a held call. The program that holds the tool then runs it, once.',
    role: 'moderator',
    params: given.ofId,
    body: z.strictObject({
      outcome: z.enum(['approve', 'reject']),
      note: z.optional(given.words),
      arguments: setting(z.unknown(), 'Those that were shown. If they are not the held ones, nothing is decided.'),
    }),
    response: APPROVAL,
    handle: ({ ward, params, body: { outcome, ...decision }, actor }) =>
      ward.ai.approvals[outcome](params.id, { ...decision, actor }),
  }),
];
