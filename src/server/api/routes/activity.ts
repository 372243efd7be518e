import * as z from 'zod/mini';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { route } from '../route.ts';
import { ACTIVITY_SUMMARY, EVENT_RESULT, FLOOD_DECISION, FOOTPRINT, RELATED_ACCOUNTS } from '../schemas/activity.ts';
import * as given from '../schemas/given.ts';
import { page, pageOf, paging, serialOf } from '../schemas/page.ts';
import { count, tally } from '../schemas/shape.ts';

const REPORTING = { method: 'POST', tag: 'Activity', role: 'moderator', service: true } as const;
const READING = { method: 'GET', tag: 'Activity', role: 'viewer' } as const;

export const ACTIVITY_ROUTES = [
  route({
    ...REPORTING,
    path: '/events',
    name: 'emitEvent',
    // A payload can earn anybody credit, a moderator's own account included.
    role: 'admin',
    summary: "Gives one of the app's events to the activity rules. It answers when that is durable or skipped.",
    body: z.strictObject({
      event: given.label,
      payload: setting(given.object, 'What the rules read, the subject included.'),
      id: setting(given.id, 'A second event with this name and id, for the same subject, is ignored.'),
      request: setting(
        z.strictObject({ headers: z.optional(given.headers), peer: z.optional(given.peer) }),
        "The actor's request to the app.",
      ),
      device: setting(given.id, "The app's own id for the actor's browser or device. Only a hash of it is kept."),
    }),
    response: EVENT_RESULT,
    handle({ ward, body: { event, payload, request, ...options } }) {
      // The empty peer is one that is not known.
      const seen = request && { request: { headers: request.headers ?? {} }, peer: request.peer ?? '' };
      return ward.activity.emit(event, payload, { ...options, ...seen });
    },
  }),
  route({
    ...READING,
    path: '/events/counts',
    name: 'countEvents',
    summary: 'What became of the events that this process has been given since it started.',
    response: z.strictObject({ recorded: count, repeats: count, skipped: tally }),
    handle: async ({ ward }) => ward.activity.counts(),
  }),
  route({
    ...REPORTING,
    path: '/subjects/{subject}/admit-post',
    name: 'admitPost',
    summary: 'The flood gate. Ask just before saving a post: one that it allows starts the next wait.',
    params: given.ofSubject,
    response: FLOOD_DECISION,
    handle: ({ ward, params }) => ward.activity.admitPost(params.subject),
  }),
  route({
    ...READING,
    path: '/subjects/{subject}/footprints',
    name: 'listFootprints',
    summary: "A subject's scored events, newest first.",
    params: given.ofSubject,
    query: z.strictObject(paging),
    response: pageOf(FOOTPRINT),
    handle: ({ ward, params, query }) =>
      page(
        query.limit,
        (limit) => ward.activity.footprints(params.subject, { limit, before: serialOf(query.after) }),
        ({ position }) => position,
      ),
  }),
  route({
    ...READING,
    path: '/subjects/{subject}/reputation',
    name: 'getReputation',
    summary: "The sum of a subject's activity, with a reputation from 0 to 1.",
    description: 'A service gets null for "latest", which holds evidence.',
    service: true,
    params: given.ofSubject,
    response: ACTIVITY_SUMMARY,
    async handle({ ward, params, principal }) {
      const summary = await ward.activity.summary(params.subject);
      return principal.role === 'service' ? { ...summary, latest: null } : summary;
    },
  }),
  route({
    ...READING,
    path: '/subjects/{subject}/related',
    name: 'getRelatedAccounts',
    summary: 'Accounts that share an address or a device with the subject, the strongest lead first.',
    params: given.ofSubject,
    query: z.strictObject({ limit: setting(whole(1, 1000), 'Default: 20.') }),
    response: RELATED_ACCOUNTS,
    handle: ({ ward, params, query }) => ward.activity.related(params.subject, query),
  }),
];
