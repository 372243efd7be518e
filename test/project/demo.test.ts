import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, start, wardline } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

const PATIENTLY = { timeout: 60_000 };

const demo = (args, cwd, port) =>
  start(process.execPath, [`${ROOT}examples/demo/start.js`, ...args], {
    cwd,
    env: { PORT: String(port), CONSOLE_PORT: String(port) },
  });

function expectScannerStopped(stdout) {
  const answers = [...stdout.matchAll(/^ {2}(\w+) \S+ +GET \S+ +(\d+)/gm)].map(([, who, status]) => `${who} ${status}`);
  expect(answers).toEqual(['visitor 200', 'scanner 404', 'scanner 429', 'scanner 403', 'scanner 403', 'visitor 200']);
  expect(stdout).toContain('ip:203.0.113.9 is banned');
}

/** Signs in as the console does with the printed link, and gives a way to call the API. */
async function signIn(stdout) {
  const [, origin, token] = /(http:\/\/127\.0\.0\.1:\d+)\/#\/sign-in\?token=(\S+)/.exec(stdout);
  const headers = { 'content-type': 'application/json', origin };
  const send = (method, path, body) =>
    fetch(`${origin}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
  const session = await send('POST', '/session', { token });
  headers.cookie = session.headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');
  headers['x-csrf-token'] = (await session.json()).csrfToken;
  return async (path, method = 'GET', body = undefined) => {
    const response = await send(method, path, body);
    expect(response.ok, path).toBe(true);
    return response.json();
  };
}

async function expectFilledConsole(api) {
  const { notice, doors, pending, monitored } = await api('/overview');
  expect(notice).toContain('simulated');
  for (const { door, series } of doors) expect(series.filter(({ signals }) => signals).length, door).toBeGreaterThan(8);
  expect(pending).toMatchObject({ appeals: 1, approvals: 2, deadLetters: 1 });
  expect(pending.cases).toBeGreaterThan(2);
  expect(monitored.rules).toMatchObject([{ rule: 'deletions' }]);
  const { items } = await api('/subjects/user:117/timeline?kind=signal');
  expect(new Set(items.map(({ door }) => door)).size).toBe(3);
  expect((await api('/subjects/user:117/related')).accounts).toHaveLength(2);

  const { text, version } = await api('/policy');
  await api('/policy', 'PUT', { text: text.replace('2h', '3h'), base: version });
}

async function expectSuggestionsToWork(stdout, options) {
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(stdout);
  const send = (path) => fetch(origin + path, { headers: { 'x-forwarded-for': '192.0.2.44' } });
  expect((await send('/.git/config')).status).toBe(403);
  expect(Number((await send('/')).headers.get('retry-after'))).toBeGreaterThan(2 * 3600);
  const explained = async () => (await wardline(['explain', '192.0.2.44'], options)).stdout;
  await expect.poll(explained, PATIENTLY).toContain('is banned');
  expect((await wardline(['unban', '192.0.2.44'], options)).stdout).toContain('Lifted the ban');
  await expect.poll(async () => (await send('/')).status, PATIENTLY).toBe(200);
}

it('the demo stops a scanner and fills a console, twice at once and off a busy port, and leaves nothing', async () => {
  const cwd = tempFolder();
  const busy = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void busy.close());
  await once(busy, 'listening');
  const [serving, brief] = [[], ['--once']].map((args) => demo(args, cwd, busy.address().port));

  const { code, stdout, stderr } = await brief.done;
  expect([code, stderr]).toEqual([0, '']);
  expectScannerStopped(stdout);

  await expect.poll(() => serving.output.stdout, PATIENTLY).toContain('Ctrl+C');
  const said = serving.output.stdout;
  const [, store, file] = /WARDLINE_STORE='(sqlite:(.+))'/.exec(said);
  expectScannerStopped(said);
  await expectFilledConsole(await signIn(said));
  await expectSuggestionsToWork(said, { cwd, env: { WARDLINE_STORE: store } });

  serving.child.kill('SIGINT');
  expect(await serving.done).toMatchObject({ code: 0, stderr: '' });
  expect([existsSync(file), readdirSync(cwd)]).toEqual([false, []]);
}, 120_000);
