import { expect } from 'vitest';
import { SCHEMA } from '../../../src/compose/runtime.ts';
import { runtimeOf } from '../../../src/compose/runtime-of.ts';
import { API_ROUTES } from '../../../src/server/api/routes.ts';
import { createAdmin } from '../../../src/server/index.ts';
import { openWard } from '../../support/ward.ts';

export const ADMIN_TOKEN = 'first-admin-0123456789-abcdefghij';
export const PASSWORD = 'plum anvil orbit';
export const ORIGIN = 'http://wardline.test';

export const secretOf = ({ url }) => url.split('?token=')[1];

const routeOf = (method, path) =>
  API_ROUTES.find(
    (each) => each.method === method && new RegExp(`^${each.path.replace(/\{\w+\}/g, '[^/]+')}$`).test(path),
  );

/** The mounted handler with its own sign-in. `root` has the first admin's token, and `browser()` keeps cookies. */
export async function openAdmin({ ward: wardOptions, ...options } = {}) {
  const opened = await openWard(wardOptions);
  const admin = createAdmin(opened.ward, { adminToken: ADMIN_TOKEN, ...options });
  const base = `${ORIGIN}${options.prefix ?? ''}`;

  async function send(line, body, { headers = {}, peer = '198.51.100.7' } = {}) {
    const [method, path] = line.split(' ');
    const given = Object.entries({ 'content-type': 'application/json', ...headers }).filter(([, value]) => value);
    const request = new Request(`${base}/api/v1${path}`, {
      method,
      headers: given,
      body: body && JSON.stringify(body),
    });
    const response = await admin.fetch(request, { peer });
    const json = /json/.test(response.headers.get('content-type')) ? await response.json() : undefined;
    const route = routeOf(method, path.split('?')[0]);
    if (response.ok && json) expect(route.response.safeParse(json).error?.issues, line).toBeUndefined();
    return { status: response.status, headers: response.headers, json, response };
  }

  const bearer = (token) => (line, body) => send(line, body, { headers: { authorization: `Bearer ${token}` } });

  function browser(defaults = {}) {
    const jar = new Map(Object.entries(defaults.cookies ?? {}));
    let csrfToken = '';
    async function call(line, body, { headers, peer = defaults.peer } = {}) {
      const cookie = [...jar].map((pair) => pair.join('=')).join('; ');
      const own = { cookie, origin: ORIGIN, 'x-csrf-token': csrfToken, ...defaults.headers };
      const answer = await send(line, body, { peer, headers: { ...own, ...headers } });
      for (const set of answer.headers.getSetCookie()) jar.set(...set.split(';')[0].split('='));
      csrfToken = answer.json?.csrfToken ?? csrfToken;
      return answer;
    }
    return Object.assign(call, { jar });
  }

  /** A browser in which a new user has followed a sign-in link. */
  async function signedIn(name, role) {
    const call = browser();
    const token = secretOf(await admin.signInLink(name, { role }));
    expect(await call('POST /session', { token })).toMatchObject({ status: 200 });
    return call;
  }

  const { engine } = runtimeOf(opened.ward);
  const everythingStored = async () =>
    JSON.stringify(await Promise.all(SCHEMA.tables.map((table) => engine.store.find(table))));
  return { ...opened, engine, admin, send, bearer, root: bearer(ADMIN_TOKEN), browser, signedIn, everythingStored };
}
