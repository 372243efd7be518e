import * as z from 'zod/mini';
import { addToken, listTokens, revokeToken } from '../../../access/tokens.ts';
import { duration } from '../../../engine/policy/fields.ts';
import { BY_NAME, pageSchema, readPage } from '../../access/listing.ts';
import { ROLES, route } from '../route.ts';

const common = { tag: 'Tokens', role: 'admin' } as const;
const name = z.string().check(z.maxLength(256));

const TOKEN = z.object({
  name: z.string(),
  role: z.enum(ROLES),
  createdAt: z.number(),
  createdBy: z.string(),
  expiresAt: z.nullable(z.number()),
  usedAt: z.nullable(z.number()),
});

export const TOKEN_ROUTES = [
  route({
    ...common,
    method: 'GET',
    path: '/tokens',
    name: 'listTokens',
    summary: 'The API tokens, by name, without their secrets.',
    query: BY_NAME,
    response: pageSchema(TOKEN),
    handle: ({ runtime, query }) =>
      readPage(
        (limit) => listTokens(runtime.engine.store, { ...query, limit }),
        (token) => token.name,
        query.limit,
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
    response: z.extend(TOKEN, { token: z.string() }),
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
