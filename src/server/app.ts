import { Hono } from 'hono';
import { messageOf } from '../core/errors.ts';
import type { Mounting } from './access/arrival.ts';
import { audit, type Proceedings } from './access/audit.ts';
import { finish } from './access/finish.ts';
import { Gate, type GateOptions, type Visit } from './access/gate.ts';
import { permit } from './access/permit.ts';
import { idempotently, REPLAY_HEADER } from './api/idempotency.ts';
import { inputOf } from './api/input.ts';
import { openApiDocument } from './api/openapi.ts';
import { Problem, problemOf } from './api/problem.ts';
import type { Route, Site } from './api/route.ts';
import { TABLES } from './api/routes.ts';
import { consoleFiles } from './console/files.ts';
import { type ObserveOptions, observe } from './observe/observe.ts';
import { answerStatement } from './statement/answer.ts';

export interface AppOptions extends GateOptions, ObserveOptions {
  readonly consoleFolder?: string;
}

export type App = (request: Request, mounting?: Mounting) => Promise<Response>;

const notFound = (detail: string): Problem => new Problem(404, 'not_found', detail, { field: 'path' });

function noRoute(routes: readonly Route[], path: string): Problem {
  const fitting = routes.filter((route) => new RegExp(`^${route.path.replace(/\{\w+\}/g, '[^/]+')}$`).test(path));
  if (fitting.length === 0) return notFound('There is no such route. They are listed in openapi.json.');
  const allow = [...new Set(fitting.map(({ method }) => method))].join(', ');
  return new Problem(405, 'method_not_allowed', `This path takes ${allow}.`, { field: 'method', headers: { allow } });
}

/** The console and the admin API as a Fetch handler. Credentials are checked before any input is looked at. */
export function createApp(site: Site, options: AppOptions = {}): App {
  const gate = new Gate(site.runtime, options);
  const fileFor = consoleFiles(options.consoleFolder);

  async function answer(route: Route, visit: Visit, inPath: Record<string, string>): Promise<Response> {
    const { request } = visit;
    const seen: Proceedings = { inPath };
    let isReplay = false;
    try {
      const principal = await permit(visit, route, inPath);
      const input = await inputOf(route, request, inPath, site.runtime.policy.document.limits?.apiBodyBytes);
      seen.body = input.body;
      const call = { ...site, ...input, principal, actor: principal.name, request, visit };
      const response = await idempotently({ ...call, route }, async () => {
        seen.result = await route.handle(call);
        return seen.result instanceof Response ? seen.result : Response.json(seen.result, { status: route.status });
      });
      isReplay = response.headers.has(REPLAY_HEADER);
      return response;
    } catch (error) {
      seen.error = error;
      throw error;
    } finally {
      if (!isReplay) await audit(visit, route, seen);
    }
  }

  const app = new Hono<{ Bindings: Visit }>();
  observe(app, site, options);
  app.get('/openapi.json', ({ env }) => Response.json(openApiDocument(TABLES, { base: env.prefix })));
  for (const { prefix, routes } of TABLES) {
    for (const route of routes)
      app.on(route.method, prefix + route.path.replace(/\{(\w+)\}/g, ':$1'), ({ req, env }) =>
        answer(route, env, req.param()),
      );
    app.all(`${prefix}/*`, async ({ req, env }) => {
      await gate.require(env);
      throw noRoute(routes, req.path.slice(prefix.length));
    });
  }
  app.all('/statement', ({ req }) => answerStatement(site, req.raw));
  app.notFound(async ({ req }) => {
    const file = req.method === 'GET' || req.method === 'HEAD' ? await fileFor(req.raw) : undefined;
    return file ?? notFound('There is no such page. The API is under api/v1.').toResponse();
  });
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
  return async (request, mounting = {}) => {
    const visit = gate.visit(request, mounting);
    return finish(await app.fetch(request, visit), visit);
  };
}
