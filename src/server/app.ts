import { Hono } from 'hono';
import { messageOf } from '../core/errors.ts';
import { inputOf } from './api/input.ts';
import { Problem, problemOf } from './api/problem.ts';
import { mayCall, type Principal, type Route, type Site } from './api/route.ts';
import { TABLES } from './api/routes.ts';

export interface AppOptions {
  authenticate(request: Request): Promise<Principal | undefined>;
}

const NOBODY: Principal = { name: 'anonymous', role: 'service' };

/** The admin API as a Fetch handler. Credentials are checked before any input is looked at. */
export function createApp(site: Site, { authenticate }: AppOptions): (request: Request) => Promise<Response> {
  async function signedIn(request: Request): Promise<Principal> {
    const principal = await authenticate(request);
    if (principal) return principal;
    throw new Problem(401, 'unauthorized', 'Sign in, or send a bearer token.', {
      headers: { 'www-authenticate': 'Bearer' },
    });
  }

  async function answer(route: Route, request: Request, inPath: Record<string, string>): Promise<Response> {
    const principal = route.role === 'anyone' ? NOBODY : await signedIn(request);
    if (!mayCall(route, principal)) throw new Problem(403, 'forbidden', `This takes the role ${route.role}.`);
    const input = await inputOf(route, request, inPath);
    const result = await route.handle({ ...site, ...input, principal, actor: principal.name, request });
    return result instanceof Response ? result : Response.json(result, { status: route.status });
  }

  const app = new Hono();
  for (const { prefix, routes } of TABLES) {
    for (const route of routes)
      app.on(route.method, prefix + route.path.replace(/\{(\w+)\}/g, ':$1'), ({ req }) =>
        answer(route, req.raw, req.param()),
      );
    app.all(`${prefix}/*`, async ({ req }) => {
      await signedIn(req.raw);
      throw new Problem(404, 'not_found', 'There is no such route. They are listed in openapi.json.', {
        field: 'path',
      });
    });
  }
  app.onError((cause) => {
    const problem = problemOf(cause);
    if (problem) return problem.toResponse();
    site.runtime.engine.warn({
      code: 'guard_failed',
      message: `A request to the API failed: ${messageOf(cause)}`,
      cause,
    });
    return new Problem(500, 'bug', "This is a bug in Wardline. The server's log has the cause.").toResponse();
  });
  return async (request) => app.fetch(request);
}
