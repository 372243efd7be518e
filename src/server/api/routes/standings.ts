import * as z from 'zod/mini';
import { route } from '../route.ts';

export const STANDING_ROUTES = [
  route({
    method: 'GET',
    path: '/subjects/{subject}/standing',
    name: 'getStanding',
    tag: 'Subjects',
    summary: "A subject's score, state and verdict as of now.",
    role: 'viewer',
    service: true,
    params: z.strictObject({ subject: z.string() }),
    query: z.strictObject({ track: z.optional(z.string()) }),
    response: z.looseObject({ state: z.string(), score: z.number(), banned: z.boolean() }),
    handle: ({ ward, params, query }) => ward.standing(params.subject, query),
  }),
];
