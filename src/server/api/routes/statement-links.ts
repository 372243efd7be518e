import * as z from 'zod/mini';
import { duration } from '../../../engine/policy/fields.ts';
import { statementLink } from '../../statement/link.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';

export const STATEMENT_LINK_ROUTES = [
  route({
    method: 'POST',
    path: '/subjects/{subject}/statement-link',
    name: 'createStatementLink',
    tag: 'Subjects',
    summary: 'A link to the public page where a subject reads their statement of reasons and appeals.',
    role: 'moderator',
    service: true,
    status: 201,
    secret: true,
    params: given.ofSubject,
    body: z.strictObject({
      track: given.track,
      case: z.optional(given.id),
      duration: z.optional(duration()),
    }),
    response: z.object({ url: z.string(), expiresAt: z.number() }),
    handle({ ward, params, body, visit: { gate, origin, prefix } }) {
      const page = gate.options.statementUrl ?? `${origin}${prefix}/statement`;
      return statementLink(ward, page, params.subject, body);
    },
  }),
];
