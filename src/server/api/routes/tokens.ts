import * as z from 'zod/mini';
import { addToken, listTokens, revokeToken, type Token } from '../../../access/tokens.ts';
import { duration } from '../../../engine/policy/fields.ts';
import { nameCursorOf } from '../../access/name-cursor.ts';
import { ROLES, route } from '../route.ts';
import { page, pageOf, paging } from '../schemas/page.ts';
import { component, text, time, timeOrNull } from '../schemas/shape.ts';

const common = { tag: 'Tokens', role: 'admin' } as const;
const name = z.string().check(z.maxLength(256));

const FIELDS = {
  name: text,
  role: z.enum(ROLES),
  createdAt: time,
  createdBy: text,
  expiresAt: timeOrNull,
  usedAt: timeOrNull,
};
const TOKEN = component<Token>('Token', FIELDS);

export const TOKEN_ROUTES = [
  route({
    ...common,
    method: 'GET',
    path: '/tokens',
    name: 'listTokens',
    summary: 'The API tokens, by name, without their secrets.',
    query: z.strictObject(paging),
    response: pageOf(TOKEN),
    handle: ({ runtime, query }) =>
      page(
        query.limit,
        (limit) => listTokens(runtime.engine.store, { after: nameCursorOf(query.after), limit }),
        (token) => token.name,
      ),
  }),
  route({
    ...common,
    method: 'POST',
    path: '/tokens',
    name: 'addToken',
    summary: 'Makes an API token, which only this answer shows. The records call it token:NAME.',
    status: 201,
    secret: true,
    body: z.strictObject({ name, role: z.enum(ROLES), duration: z.optional(duration()) }),
    response: z.strictObject({ ...FIELDS, token: text }),
    handle: ({ runtime, body, actor }) => addToken(runtime.engine, body, actor),
  }),
  route({
    ...common,
    method: 'DELETE',
    path: '/tokens/{name}',
    name: 'revokeToken',
    summary: 'Revokes an API token, and ends the sessions that it opened.',
    params: z.strictObject({ name }),
    response: TOKEN,
    handle: ({ runtime, params }) => revokeToken(runtime.engine, params.name),
  }),
];
