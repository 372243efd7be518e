import * as z from 'zod/mini';
import { OUTCOMES, readTrail, WAYS } from '../../../access/trail.ts';
import { parseLabel } from '../../../core/input.ts';
import { parseSubject } from '../../../core/subject.ts';
import { limit, pageSchema, readPage } from '../../access/listing.ts';
import { ROLES, route } from '../route.ts';

const text = z.optional(z.string().check(z.maxLength(1024)));
const time = z.optional(z.int().check(z.gte(0)));
const textOrNull = z.nullable(z.string());

const ENTRY = z.object({
  id: z.number(),
  at: z.number(),
  actor: z.string(),
  role: z.nullable(z.enum(ROLES)),
  via: z.enum(WAYS),
  address: textOrNull,
  action: z.string(),
  subject: textOrNull,
  target: textOrNull,
  outcome: z.enum(OUTCOMES),
  code: textOrNull,
  details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
});

export const AUDIT_TRAIL_ROUTES = [
  route({
    method: 'GET',
    path: '/audit-trail',
    name: 'listAuditTrail',
    tag: 'Audit trail',
    summary: 'Who did what, and how it ended, newest first. An action is the id of its operation.',
    role: 'admin',
    query: z.strictObject({
      actor: text,
      action: text,
      subject: text,
      outcome: z.optional(z.enum(OUTCOMES)),
      since: time,
      until: time,
      limit,
      after: z.optional(z.string().check(z.regex(/^\d{1,15}$/))),
    }),
    response: pageSchema(ENTRY),
    handle({ runtime, query }) {
      const { actor, action, subject, after } = query;
      const filter = {
        ...query,
        actor: actor === undefined ? undefined : parseLabel(actor, 'actor'),
        action: action === undefined ? undefined : parseLabel(action, 'action'),
        subject: subject === undefined ? undefined : parseSubject(subject),
        before: after === undefined ? undefined : Number(after),
      };
      return readPage(
        (limit) => readTrail(runtime.engine.store, { ...filter, limit }),
        ({ id }) => String(id),
        query.limit,
      );
    },
  }),
];
