import { expect } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { TABLES } from '../../src/server/api/routes.ts';
import { createApp } from '../../src/server/app.ts';
import { openWard } from '../support/ward.ts';

const ROUTES = TABLES.flatMap(({ prefix, routes }) =>
  routes.map((route) => ({ ...route, pattern: new RegExp(`^${prefix}${route.path.replace(/\{\w+\}/g, '[^/]+')}$`) })),
);

/**
 * The API over a test's Wardline, with the host's own authentication. `call('POST /cases', body, { as: 'viewer' })` is
 * below /api/v1 unless its path starts with `//`. Every answer is held to its route's `response`.
 */
export async function openApi(options) {
  const opened = await openWard(options);
  const authenticate = async ({ headers }) => JSON.parse(headers.get('x-test-principal') ?? 'null') ?? undefined;
  const app = createApp({ ward: opened.ward, runtime: runtimeOf(opened.ward) }, { authenticate });
  async function call(line, body, { as = 'admin', name = `the ${as}`, headers } = {}) {
    const [method, path] = line.split(' ');
    const url = new URL(`http://wardline.test${path.startsWith('//') ? path.slice(1) : `/api/v1${path}`}`);
    const principal = JSON.stringify(as && { name, role: as });
    const response = await app(
      new Request(url, {
        method,
        headers: { 'content-type': 'application/json', 'x-test-principal': principal, ...headers },
        body: typeof body === 'string' || body === undefined ? body : JSON.stringify(body),
      }),
    );
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    const json = isJson ? await response.json() : undefined;
    const route = ROUTES.find((each) => each.method === method && each.pattern.test(url.pathname));
    if (isJson && response.ok && route) expect(route.response.safeParse(json).error?.issues, line).toBeUndefined();
    return { status: response.status, headers: response.headers, json, response };
  }
  return { ...opened, app, call };
}

/** Every item of a list, read two at a time. */
export async function pagesOf(call, path) {
  const items = [];
  for (let after = ''; ; ) {
    const { json } = await call(`GET ${path}${path.includes('?') ? '&' : '?'}limit=2${after}`);
    items.push(...json.items);
    if (json.next === null) return items;
    expect(json.items).toHaveLength(2);
    after = `&after=${encodeURIComponent(json.next)}`;
  }
}
