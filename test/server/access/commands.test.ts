import { expect, it } from 'vitest';
import { openTerminal } from '../../cli/terminal.ts';
import { clientOf, eventually, freePort, openApp, openRawApp, startCommand } from '../../sidecar/support.ts';
import { CLI, start } from '../../support/processes.ts';
import { SCANNER } from '../../support/site.ts';
import { openWard } from '../../support/ward.ts';
import { secretOf } from './support.ts';

const env = { WARDLINE_ADMIN_TOKEN: 'x' };
const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });
const post = (url, body) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

it("serves beside the other commands on the app's policy, and stops on a signal", async () => {
  const { folder, store, json, text, run } = openTerminal();
  await openWard({ store, clock: Date.now, policy: { tracks: { shop: {} } } });
  const { output, child, done } = start(process.execPath, [CLI, 'serve', '--listen', '0', '--grace', '1h'], {
    cwd: folder,
    env,
  });
  await eventually(() => expect(output.stdout, output.stderr).toContain('/#/setup?token='));
  expect(output.stderr).toContain('WARDLINE_ADMIN_TOKEN is easy to guess');
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout);
  const api = `${url}/api/v1`;
  expect(await (await fetch(url)).text()).toContain('<script type="module"');

  const token = (await text('tokens add shop --role service --actor root')).trim();
  expect((await fetch(`${api}/subjects/user:1/standing?track=shop`, bearer(token))).status).toBe(200);
  expect(await text('tokens list')).toMatch(/shop +service +root/);
  await text('tokens revoke shop --actor root');
  expect((await fetch(`${api}/session`, bearer(token))).status).toBe(401);

  await text('users add ops --role admin --subject user:1 --actor root');
  const link = await json(`users link ops --url ${url} --actor root`);
  expect(link.url).toContain(`${url}/#/sign-in?token=`);
  expect(await (await post(`${api}/session`, { token: secretOf(link) })).json()).toMatchObject({ name: 'user:1' });
  expect(await json('users change ops --no-subject --actor root')).toMatchObject({ role: 'admin', subject: null });
  expect(await run('users remove ops')).toMatchObject({ code: 1, stderr: expect.stringContaining('last admin') });

  await text('ban user:2 --track shop --actor root');
  const statement = await text(`statement user:2 --track shop --link ${url}/statement`);
  expect(await (await fetch(statement)).text()).toContain('About your ban');
  const { items } = await (await fetch(`${api}/audit-trail?actor=root`, bearer('x'))).json();
  expect(items.map(({ via, action, subject, target }) => `${via}: ${action} ${subject ?? target}`).reverse()).toEqual(
    ['tokens add shop', 'tokens revoke shop', 'users add ops', 'users link ops', 'users change ops', 'ban user:2'].map(
      (line) => `command: ${line}`,
    ),
  );

  child.kill('SIGTERM');
  expect(await done).toMatchObject({ code: 0 });
});

it('keeps the console and the statement page open to a client that the proxy has banned', async () => {
  const app = await openApp();
  const page = `http://127.0.0.1:${await freePort()}`;
  const ports = ['--admin-listen', '0', '--statement-listen', new URL(page).host, '--statement-url', page];
  const proxy = await startCommand(
    ['proxy', '--upstream', `http://127.0.0.1:${app.port}`, '--trust-proxy', 'loopback', ...ports],
    { env },
  );
  await eventually(() => expect(proxy.output.stdout).toContain('for the statement page'));
  const headers = { 'x-forwarded-for': SCANNER, ...bearer('x').headers };
  const admin = clientOf(Number(/:(\d+) for the console/.exec(proxy.output.stdout)[1]), { headers });
  await proxy.send('/.env', { headers });
  expect(await proxy.status('/', { headers })).toBe(403);

  const { url } = JSON.parse(
    (await admin.send(`/api/v1/subjects/ip:${SCANNER}/statement-link`, { method: 'POST' })).text,
  );
  expect(await (await fetch(url, { headers })).text()).toContain('About your ban');
  expect((await fetch(`${page}/api/v1/session`, { headers })).status).toBe(404);
  expect((await proxy.send('/api/v1/session')).text).toBe('Hello');
});

it('ends, and names the flag, if the second port is taken', async () => {
  const { port } = await openRawApp(() => {});
  const { code, stderr } = await openTerminal().run(`forward-auth --proxy nginx --listen 0 --admin-listen ${port}`);
  expect([code, stderr]).toEqual([1, expect.stringContaining('--admin-listen: cannot listen')]);
});
