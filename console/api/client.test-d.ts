// Never run: the type check fails if one of these mistakes gets past the compiler.
import { api } from './client.ts';

const params = { subject: 'user:42' };

export const score: number = (await api('GET /subjects/{subject}/standing', { params })).score;

// @ts-expect-error There is no such route.
api('GET /subjects/{subject}/mood', { params });
// @ts-expect-error The path's parameter is missing.
api('GET /subjects/{subject}/standing');
// @ts-expect-error The period is not one of the route's.
api('GET /overview', { query: { period: '1y' } });
// @ts-expect-error The body is missing.
api('POST /tokens');
// @ts-expect-error The actor comes from the credentials.
api('POST /subjects/{subject}/ban', { params, body: { actor: 'ops' } });
// @ts-expect-error The answer has no such field.
(await api('GET /session')).password;
