import { once } from 'node:events';
import { getRequestListener } from '@hono/node-server';
import connect from 'connect';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { describe, expect, it } from 'vitest';
import { createAdmin, createStatementPage } from '../../../src/server/index.ts';
import { open } from '../../sidecar/support.ts';
import { serve } from '../../support/site.ts';
import { openWard } from '../../support/ward.ts';
import { ADMIN_TOKEN, openAdmin } from './support.ts';

const PREFIX = '/ops/ward';
const own = (_req, res) => res.end('the app');
const both = (ward, options, prefixes = []) => [
  createAdmin(ward, { adminToken: ADMIN_TOKEN, prefix: prefixes[0], ...options }),
  createStatementPage(ward, { prefix: prefixes[1] }),
];
const mounted = (app, [admin, page]) => app.use(PREFIX, admin).use('/appeal', page).use(own);
const PREFIXES = [PREFIX, '/appeal'];

const HOSTS = {
  'node:http'(ward, options) {
    const [admin, page] = both(ward, options, PREFIXES);
    return (req, res) => admin(req, res, () => page(req, res, () => own(req, res)));
  },
  Connect: (ward, options) => mounted(connect(), both(ward, options)),
  Express: (ward, options) => mounted(express(), both(ward, options)),
  'Express after its parsers': (ward, options) =>
    mounted(express().use(express.json(), express.urlencoded()), both(ward, options)),
  'Express after a raw parser': (ward, options) =>
    mounted(express().use(express.raw({ type: '*/*' })), both(ward, options, PREFIXES)),
  'a router of Express'(ward, options) {
    const [admin, page] = both(ward, options);
    return express().use('/ops', express.Router().use('/ward', admin)).use('/appeal', page).use(own);
  },
  async Fastify(ward, options) {
    const app = Fastify();
    for (const handler of both(ward, options, PREFIXES))
      app.addHook('onRequest', (request, reply, done) => handler(request.raw, reply.raw, done));
    await app.get('/*', () => 'the app').ready();
    return app.routing;
  },
  Hono(ward, options) {
    const [admin, page] = both(ward, options, PREFIXES);
    const app = new Hono()
      .all(`${PREFIX}/*`, ({ req, env }) =>
        admin.fetch(req.raw, { peer: env.incoming.socket.remoteAddress, context: env.incoming }),
      )
      .all('/appeal', ({ req }) => page.fetch(req.raw))
      .get('*', (context) => context.text('the app'));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
};

const posting = (body, headers) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(body),
});

describe.each(Object.keys(HOSTS))('mounted in %s', (host) => {
  it('signs in, decides, takes an appeal, and leaves the rest to the app', async () => {
    const globals = [Request, Response];
    const { ward, warnings } = await openWard();
    const authenticate = (_request, req) =>
      req.rawHeaders.includes('staff') ? { name: 'staff', role: 'viewer' } : null;
    const { send, target } = await serve(await HOSTS[host](ward, { authenticate }));
    const api = `${PREFIX}/api/v1`;
    for (const path of ['/', '/ops/wardrobe', '/api/v1/session']) expect((await send(path)).text).toBe('the app');
    expect(await send(`${PREFIX}?a=1`)).toMatchObject({ status: 308, headers: { location: './ward/?a=1' } });
    expect(await send(`${api}/cases`)).toMatchObject({ status: 401, headers: { 'cache-control': 'no-store' } });
    expect((await send(`${api}/session`, { headers: { 'x-who': 'staff' } })).text).toContain('"name":"staff"');

    const session = await send(`${api}/session`, posting({ token: ADMIN_TOKEN }));
    const [cookie, path] = session.headers['set-cookie'][0].split('; ');
    expect(path).toBe(`Path=${PREFIX}`);
    const origin = `http://127.0.0.1:${target.port}`;
    const headers = { cookie, origin, 'x-csrf-token': JSON.parse(session.text).csrfToken };
    const subject = `${api}/subjects/${encodeURIComponent('team:a/b é')}`;
    expect(await send(`${subject}/ban`, posting({ reason: 'späm' }, headers))).toMatchObject({ status: 200 });
    const link = await send(`${subject}/statement-link`, { method: 'POST', headers });
    const { url } = JSON.parse(link.text);
    expect(url).toContain(`${origin}${PREFIX}/statement?token=`);
    expect((await send(url.slice(origin.length))).text).toContain('About your ban');

    const form = {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: 'text=N%C3%B6+%26+no',
    };
    expect(await send(`/appeal${new URL(url).search}`, form)).toMatchObject({ status: 303 });
    expect(await ward.appeals.list()).toMatchObject([{ subject: 'team:a/b é', text: 'Nö & no' }]);
    expect((await send(`${api}/audit-trail`, { headers })).text).toContain('"address":"127.0.0.1"');
    expect((await send('/appeal/api/v1/session', { headers })).text).not.toContain('csrfToken');
    expect([Request, Response]).toEqual(globals);
    expect(warnings).toEqual([]);
  });
});

it('answers odd requests without a failure, and survives a client that hangs up', async () => {
  const { ward, warnings } = await openWard();
  const { send, target, server } = await serve(createAdmin(ward, { adminToken: ADMIN_TOKEN }));
  const headers = { 'content-type': 'application/json', 'content-length': '100' };
  const half = open(target.port, '/api/v1/session', { method: 'POST', headers }).on('error', () => {});
  half.write('{"name":');
  const [received] = await once(server, 'request');
  half.destroy();
  await new Promise((resolve) => received.socket.on('close', resolve));

  expect(await send('/api/v1/cases', { method: 'TRACE' })).toMatchObject({ status: 401 });
  expect(await send('http://elsewhere.test/api/v1/cases')).toMatchObject({ status: 401 });
  expect(await send('/x/../api/v1/cases')).toMatchObject({ status: 401 });
  expect(await send('//api/v1/cases')).toMatchObject({ status: 404 });
  expect(await send('/%')).toMatchObject({ status: 404 });
  expect(await send('/', { headers: { host: 'a b' } })).toMatchObject({ status: 400 });
  expect(await send('/api/v1/session', posting({ name: 'x'.repeat(2 ** 20) }))).toMatchObject({ status: 413 });
  expect(warnings).toEqual([]);
});

it.each([
  [{ prefix: 'wardline' }, 'prefix'],
  [{ prefix: '/a/../b' }, 'prefix'],
  [{ publicUrl: 'example.com' }, 'publicUrl'],
  [{ statementUrl: 'https://example.com/?a' }, 'statementUrl'],
  [{ adminToken: '' }, 'adminToken'],
  [{ authenticate: true }, 'authenticate'],
  [{ authenticat: () => {} }, 'authenticat'],
])('refuses the options %j', async (options, field) => {
  const { ward } = await openWard();
  expect(() => createAdmin(ward, options)).toThrow(expect.objectContaining({ code: 'invalid_input', field }));
});

it('answers the requests that wait for a decision when it is closed', async () => {
  const { ward, admin, root } = await openAdmin();
  const { approval } = await ward.ai.remoteTools.check({ id: 'c1', subject: 'user:1' }, { tool: { name: 'refund' } });
  const ask = () => ['approvals', 'ai/tool-calls'].map((list) => root(`GET /${list}/${approval.id}?wait=30`));
  const waiting = ask();
  await root('GET /stats');
  admin.close();
  const answers = await Promise.all([...waiting, ...ask()]);
  expect(answers.map(({ json }) => json.status)).toEqual(Array(4).fill('pending'));
});
