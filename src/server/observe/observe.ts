import type { Context, Hono, Next } from 'hono';
import { routePath } from 'hono/route';
import { isSame } from '../../access/secrets.ts';
import { inSpan, tracing } from '../../compose/tracing.ts';
import type { NoticeLogger } from '../../notify/options.ts';
import { bearerOf, type Visit } from '../access/gate.ts';
import { expectRole } from '../access/permit.ts';
import { problemOf } from '../api/problem.ts';
import type { Site } from '../api/route.ts';
import { countEvents } from './event-counts.ts';
import { healthCheck } from './health.ts';
import type { Metrics } from './metrics.ts';
import { type Answered, logRequest } from './request-log.ts';

export interface ObserveOptions {
  readonly logger?: NoticeLogger;
  readonly metricsToken?: string;
  readonly openMetrics?: boolean;
}

type Env = { Bindings: Visit };

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

async function timed(context: Context<Env>, next: Next): Promise<Answered> {
  const start = performance.now();
  await next();
  const { req, res, error, env } = context;
  const pattern = routePath(context);
  return {
    method: METHODS.includes(req.method) ? req.method : '_OTHER',
    route: pattern.endsWith('*') ? 'other' : pattern.replace(/:(\w+)/g, '{$1}'),
    status: res.status,
    ms: Math.round(10 * (performance.now() - start)) / 10,
    code: error && (problemOf(error)?.body.code ?? 'bug'),
    role: env.identity?.role,
  };
}

function inRequestSpan(answer: () => Promise<Answered>): Promise<Answered> {
  const api = tracing();
  if (!api) return answer();
  // A host that traces its HTTP server has made the server's span already.
  const kind = api.trace.getActiveSpan() ? api.SpanKind.INTERNAL : api.SpanKind.SERVER;
  return inSpan(api, 'wardline.request', { kind }, async (span) => {
    const answered = await answer();
    const { method, route, status, code } = answered;
    span.updateName(`${method} ${route}`);
    span.setAttributes({ 'http.request.method': method, 'http.route': route, 'http.response.status_code': status });
    if (status >= 500) span.setAttribute('error.type', code ?? status).setStatus({ code: api.SpanStatusCode.ERROR });
    return answered;
  });
}

async function checkScraper(visit: Visit, { metricsToken, openMetrics }: ObserveOptions): Promise<void> {
  const { gate, request } = visit;
  const bearer = bearerOf(request);
  if (metricsToken === undefined) {
    if (openMetrics) return;
  } else if (bearer !== undefined && (await gate.paced(visit, async () => isSame(bearer, metricsToken)))) return;
  expectRole({ role: 'viewer' }, await gate.require(visit));
}

/** Adds /healthz and /metrics, and has each request counted, logged and traced. Call it before any route is added. */
export function observe(app: Hono<Env>, { runtime, stopping }: Site, options: ObserveOptions): void {
  const { logger } = options;
  const events = countEvents(runtime, stopping);
  const health = healthCheck(runtime, stopping);
  let loading: Promise<Metrics> | undefined;
  const metrics = (): Promise<Metrics> => {
    loading ??= import('./metrics.ts').then(({ createMetrics }) => createMetrics(runtime, events));
    return loading;
  };

  app.use(async (context, next) => {
    const answered = await inRequestSpan(() => timed(context, next));
    if (logger) logRequest(logger, answered, runtime.engine.warn);
    // If prom-client cannot be loaded, it is the scrape that says so.
    metrics().then(
      ({ observe }) => observe(answered),
      () => {},
    );
  });
  app.get('/healthz', async () => {
    const found = await health();
    return Response.json(found, { status: found.status === 'ok' ? 200 : 503 });
  });
  app.get('/metrics', async ({ env }) => {
    await checkScraper(env, options);
    return (await metrics()).scrape();
  });
}
