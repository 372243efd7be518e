import * as z from 'zod/mini';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { EXPLANATION, STANDING } from '../schemas/standing.ts';

const ABOUT = { tag: 'Subjects', params: given.ofSubject } as const;
const DECIDING = { ...ABOUT, method: 'POST', role: 'moderator', response: STANDING } as const;

const decision = { track: given.track, reason: given.reason, context: given.context };

export const STANDING_ROUTES = [
  route({
    ...ABOUT,
    method: 'GET',
    path: '/subjects/{subject}/standing',
    name: 'getStanding',
    summary: "A subject's score, state and verdict as of now.",
    role: 'viewer',
    service: true,
    query: z.strictObject({ track: given.track }),
    response: STANDING,
    handle: ({ ward, params, query }) => ward.standing(params.subject, query),
  }),
  route({
    ...ABOUT,
    method: 'GET',
    path: '/subjects/{subject}/explain',
    name: 'explainStanding',
    summary: 'Which signals make the score, what decided, and when the subject recovers.',
    role: 'viewer',
    query: z.strictObject({
      track: given.track,
      limit: setting(whole(1, 1000), 'How many signals, and how many entries of history. Default: 20.'),
    }),
    response: EXPLANATION,
    handle: ({ ward, params, query }) => ward.explain(params.subject, query),
  }),
  route({
    ...DECIDING,
    path: '/subjects/{subject}/ban',
    name: 'banSubject',
    summary: "A person's ban. It is absolute, adds no points, and closes the pending case.",
    body: z.strictObject({ ...decision, duration: given.term, evidence: given.evidence }),
    handle: ({ ward, params, body, actor }) => ward.ban(params.subject, { ...body, actor }),
  }),
  route({
    ...DECIDING,
    path: '/subjects/{subject}/release',
    name: 'releaseSubject',
    summary: 'Ends a challenge early, and bans too if asked. The score stays.',
    body: z.strictObject({ ...decision, bans: setting(z.boolean(), 'Ends bans as well. Default: false.') }),
    handle: ({ ward, params, body, actor }) => ward.release(params.subject, { ...body, actor }),
  }),
  route({
    ...DECIDING,
    path: '/subjects/{subject}/clear',
    name: 'clearSubject',
    summary: 'Forgives: voids the signals, ends every verdict, closes the pending case and undoes the actions.',
    body: z.strictObject(decision),
    handle: ({ ward, params, body, actor }) => ward.clear(params.subject, { ...body, actor }),
  }),
  route({
    ...DECIDING,
    path: '/subjects/{subject}/reassess',
    name: 'reassessSubject',
    summary: "Sums the subject's ledger afresh.",
    body: z.strictObject({ track: given.track }),
    handle: ({ ward, params, body }) => ward.reassess(params.subject, body),
  }),
];
