import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { APPEAL_STATUSES } from '../../../review/appeals/appeal.ts';
import { reviewId } from '../review-id.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { page, pageOf, paging } from '../schemas/page.ts';
import { APPEAL, APPEAL_RECEIPT, OVERTURN_RATE, STATEMENT, statusAndOrder } from '../schemas/review.ts';
import { noted } from '../schemas/shape.ts';

const READING = { method: 'GET', tag: 'Appeals', role: 'viewer' } as const;
const WRITING = { method: 'POST', tag: 'Appeals', role: 'moderator' } as const;

const measure = {
  track: given.track,
  case: setting(given.id, "One of the subject's cases. Default: the sternest measure in force, or else the latest."),
};

export const APPEAL_ROUTES = [
  route({
    ...READING,
    path: '/subjects/{subject}/statement',
    name: 'getStatement',
    summary: 'The statement of reasons to show a subject. It is null if nothing was decided against them.',
    service: true,
    params: given.ofSubject,
    query: z.strictObject(measure),
    response: z.nullable(STATEMENT),
    handle: ({ ward, params, query }) => ward.statement(params.subject, query),
  }),
  route({
    ...READING,
    path: '/appeals',
    name: 'listAppeals',
    summary: 'Appeals of any status.',
    query: z.strictObject({
      subject: z.optional(given.subject),
      track: given.anyTrack,
      ...statusAndOrder(APPEAL_STATUSES),
      ...paging,
    }),
    response: pageOf(APPEAL),
    handle: ({ ward, query }) =>
      page(
        query.limit,
        (limit) => ward.appeals.list({ ...query, limit }),
        ({ id }) => id,
      ),
  }),
  route({
    ...READING,
    path: '/appeals/{id}',
    name: 'getAppeal',
    summary: 'One appeal.',
    params: given.ofId,
    response: APPEAL,
    handle: ({ ward, params }) => ward.appeals.get(reviewId('appeal', params.id)),
  }),
  route({
    ...WRITING,
    path: '/appeals',
    name: 'fileAppeal',
    summary: "Files a subject's appeal. It is a conflict unless their statement says that one is open to them.",
    service: true,
    body: z.strictObject({ subject: given.subject, text: given.words, ...measure }),
    status: 201,
    response: APPEAL_RECEIPT,
    async handle({ ward, body: { subject: appellant, ...options } }) {
      const { id, subject, track, status, filedAt } = await ward.appeals.file(appellant, options);
      return { id, subject, track, status, filedAt };
    },
  }),
  route({
    ...WRITING,
    path: '/appeals/{id}/decision',
    name: 'decideAppeal',
    summary: 'Decides an appeal. It is a conflict for the moderator whose decision it is against.',
    params: given.ofId,
    body: z.strictObject({
      outcome: noted(z.enum(['uphold', 'reject']), 'uphold sides with the subject, and restores them.'),
      reason: given.reason,
      message: given.message,
    }),
    response: APPEAL,
    handle: ({ ward, params, body, actor }) => ward.appeals.decide(reviewId('appeal', params.id), { ...body, actor }),
  }),
  route({
    ...READING,
    path: '/overturns',
    name: 'listOverturns',
    summary: 'For each detector and rule, how often people overturned it. The most overturned come first.',
    query: z.strictObject({ track: given.anyTrack }),
    response: z.strictObject({ items: z.array(OVERTURN_RATE) }),
    handle: async ({ ward, query }) => ({ items: await ward.overturns(query) }),
  }),
];
