import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { CASE_ORIGINS, CASE_STATUSES } from '../../../review/cases/case.ts';
import { expectSomebodyElse } from '../../access/permit.ts';
import { reviewId } from '../review-id.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { page, pageOf, paging } from '../schemas/page.ts';
import { CASE, CASE_FILE, priority, statusAndOrder } from '../schemas/review.ts';
import { flag } from '../schemas/shape.ts';

const READING = { method: 'GET', tag: 'Cases', role: 'viewer' } as const;
const WORKING = { method: 'POST', tag: 'Cases', role: 'moderator', params: given.ofId, response: CASE } as const;

export const CASE_ROUTES = [
  route({
    ...READING,
    path: '/cases',
    name: 'listCases',
    summary: 'Cases of any status.',
    query: z.strictObject({
      subject: z.optional(given.subject),
      track: given.anyTrack,
      ...statusAndOrder(CASE_STATUSES),
      ...paging,
    }),
    response: pageOf(CASE),
    handle: ({ ward, query }) =>
      page(
        query.limit,
        (limit) => ward.cases.list({ ...query, limit }),
        ({ id }) => id,
      ),
  }),
  route({
    ...READING,
    path: '/cases/queue',
    name: 'getQueue',
    summary: 'The pending cases: the most urgent first, and the oldest among equals.',
    query: z.strictObject({
      track: given.anyTrack,
      origin: z.optional(z.enum(CASE_ORIGINS)),
      priority: z.optional(priority),
      unclaimed: setting(z.boolean(), 'Only the cases that nobody has a claim on.'),
      claimedBy: setting(given.label, 'Only the cases that this moderator has a claim on.'),
      ...paging,
    }),
    response: pageOf(CASE),
    async handle({ ward, query }) {
      const { cases, next } = await ward.cases.queue(query);
      return { items: cases, next };
    },
  }),
  route({
    ...READING,
    path: '/cases/{id}',
    name: 'getCase',
    summary: 'A case with its notes, reports and appeals.',
    params: given.ofId,
    response: CASE_FILE,
    handle: ({ ward, params }) => ward.cases.get(reviewId('case', params.id)),
  }),
  route({
    ...READING,
    path: '/subjects/{subject}/needs-review',
    name: 'needsReview',
    summary: 'Whether a case about the subject is pending.',
    service: true,
    params: given.ofSubject,
    query: z.strictObject({ track: given.track }),
    response: z.strictObject({ needsReview: flag }),
    handle: async ({ ward, params, query }) => ({ needsReview: await ward.needsReview(params.subject, query) }),
  }),
  route({
    method: 'POST',
    path: '/cases',
    name: 'openCase',
    tag: 'Cases',
    summary: 'Opens a case by hand. It is a conflict if one is pending.',
    role: 'moderator',
    body: z.strictObject({
      subject: given.subject,
      reason: given.words,
      track: given.track,
      priority: setting(priority, 'Default: normal.'),
      context: given.context,
    }),
    status: 201,
    response: CASE,
    handle: ({ ward, body: { subject, ...options }, actor }) => ward.cases.open(subject, { ...options, actor }),
  }),
  route({
    ...WORKING,
    path: '/cases/{id}/claim',
    name: 'claimCase',
    summary: 'Keeps colleagues from deciding the case for a while. Claiming again renews it.',
    body: z.strictObject({ takeOver: setting(z.boolean(), "Ends a colleague's claim.") }),
    handle: ({ ward, params, body, actor }) => ward.cases.claim(reviewId('case', params.id), { ...body, actor }),
  }),
  route({
    ...WORKING,
    path: '/cases/{id}/unclaim',
    name: 'unclaimCase',
    summary: 'Gives up a claim.',
    handle: ({ ward, params, actor }) => ward.cases.unclaim(reviewId('case', params.id), { actor }),
  }),
  route({
    ...WORKING,
    path: '/cases/{id}/notes',
    name: 'addCaseNote',
    summary: 'Adds a private note, also to a closed case.',
    body: z.strictObject({ text: given.words }),
    handle: ({ ward, params, body, actor }) => ward.cases.note(reviewId('case', params.id), { ...body, actor }),
  }),
  route({
    ...WORKING,
    path: '/cases/{id}/priority',
    name: 'prioritizeCase',
    summary: 'Moves a pending case up or down the queue.',
    body: z.strictObject({ priority }),
    async handle({ ward, params, body, actor }) {
      const { id, subject } = await ward.cases.get(reviewId('case', params.id));
      expectSomebodyElse(actor, subject, 'id');
      return ward.cases.prioritize(id, body.priority);
    },
  }),
];
