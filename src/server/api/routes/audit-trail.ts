import * as z from 'zod/mini';
import { OUTCOMES, readTrail, type TrailEntry, WAYS } from '../../../access/trail.ts';
import { parseLabel } from '../../../core/input.ts';
import { parseSubject } from '../../../core/subject.ts';
import { setting } from '../../../engine/policy/fields.ts';
import { ROLES, route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { page, pageOf, paging, serialOf } from '../schemas/page.ts';
import { component, count, noted, text, textOrNull, time } from '../schemas/shape.ts';

const ENTRY = component<TrailEntry>('TrailEntry', {
  id: count,
  at: time,
  actor: text,
  role: z.nullable(z.enum(ROLES)),
  via: z.enum(WAYS),
  address: textOrNull,
  action: noted(z.string(), "The operation's id, or the words of the command."),
  subject: textOrNull,
  target: noted(z.nullable(text), 'What else was acted on, such as a case or a user.'),
  outcome: z.enum(OUTCOMES),
  code: noted(z.nullable(text), "The error's code, unless it was done."),
  details: z.record(text, z.union([text, z.number(), z.boolean(), z.null()])),
});

export const AUDIT_TRAIL_ROUTES = [
  route({
    method: 'GET',
    path: '/audit-trail',
    name: 'listAuditTrail',
    tag: 'Audit trail',
    summary: 'What people did through the API and the commands, and how it ended, newest first.',
    role: 'admin',
    query: z.strictObject({
      actor: z.optional(given.label),
      action: z.optional(given.label),
      subject: setting(given.subject, 'By its name, or its pseudonym once it is erased.'),
      outcome: z.optional(z.enum(OUTCOMES)),
      ...given.period,
      ...paging,
    }),
    response: pageOf(ENTRY),
    handle({ runtime, query }) {
      const { actor, action, subject, after } = query;
      const filter = {
        ...query,
        actor: actor && parseLabel(actor, 'actor'),
        action: action && parseLabel(action, 'action'),
        subject: subject && parseSubject(subject),
        before: serialOf(after),
      };
      return page(
        query.limit,
        (limit) => readTrail(runtime.engine.store, { ...filter, limit }),
        ({ id }) => id,
      );
    },
  }),
];
