import { expect, onTestFinished, test, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { openApi } from '../server/api.ts';
import { save, watchAt } from './support.ts';

test('an admin checks, backtests, applies and rolls back, and a stale edit gets 409', async () => {
  const { ward, call } = await openApi();
  await ward.report('user:1', { type: 'spam', points: 5 });
  expect((await call('POST /policy/check', { text: 'mode: loud' })).json).toMatchObject({ problems: [{ line: 1 }] });
  const { text } = (await call('POST /policy/mode', { text: watchAt(3), path: ['forms', 'mode'], mode: 'off' })).json;
  expect((await call('POST /backtest', { text })).json.differences).toMatchObject([{ subject: 'user:1' }]);
  expect((await call('PUT /policy', { text, base: 0, note: 'Why.' })).json).toMatchObject({ actor: 'the admin' });
  expect(await call('PUT /policy', { text: watchAt(4), base: 0 })).toMatchObject({
    status: 409,
    json: { code: 'conflict' },
  });
  expect(await call('PUT /policy', { text: 'mode: loud', base: 1 })).toMatchObject({
    status: 422,
    json: { problems: [{ line: 1 }] },
  });
  for (const body of [{ text }, { text, base: 1, trusted: true }, { text, base: 1, actor: 'another' }])
    expect((await call('PUT /policy', body)).status).toBe(422);

  expect((await call('POST /policy/versions/0/rollback', { base: 1 })).json).toMatchObject({ version: 2, restores: 0 });
  expect((await call('GET /policy/versions?limit=1')).json).toMatchObject({ items: [{ version: 2 }], next: '2' });
  expect((await call('GET /policy/versions?limit=1&after=2')).json).toMatchObject({
    items: [{ note: 'Why.' }],
    next: null,
  });
  expect((await call('GET /policy/versions/1')).json.text).toBe(text);
  expect((await call('GET /policy/versions/9')).status).toBe(404);
  expect((await call('GET /policy/schema')).json.properties).toHaveProperty('tracks');
});

test('a policy from code says that it is read-only', async () => {
  const { call } = await openApi({ policy: { preset: 'strict' } });
  const { json } = await call('GET /policy');
  expect(json).toMatchObject({ text: 'preset: strict\n', readOnly: { reason: expect.stringContaining('code') } });
  const refused = await call('PUT /policy', { text: 'version: 1', base: json.version });
  expect(refused).toMatchObject({ status: 409, json: { code: 'read_only' } });
});

test('only an admin sees what may be a secret', async () => {
  const { ward, call } = await openApi({ detectors: { vendor: () => [] } });
  const text = `# The old key was hush1.
http: { reputation: { lists: { paid: { mode: off, url: "https://lists.test/hush2?key=hush3" } } } }
tracks: { default: { detectors: { vendor: { options: { key: hush4 } } } } }`;
  await save(ward, text, { trusted: true });
  for (const line of ['GET /policy', 'GET /policy/versions/1']) {
    expect((await call(line)).json).toMatchObject({ text, redacted: false });
    for (const as of ['viewer', 'moderator']) {
      const { json } = await call(line, undefined, { as });
      expect(json).toMatchObject({ text: expect.stringContaining('https://lists.test/'), redacted: true });
      expect(JSON.stringify(json)).not.toContain('hush');
    }
  }
});

test('two backtests run at once, and one whose client goes stops and frees its place', async () => {
  const { ward, app, call } = await openApi();
  await ward.report('user:1', { type: 'spam', points: 5 });
  const { store } = runtimeOf(ward).engine;
  const waiting = [];
  const scan = store.scan.bind(store);
  const held = vi.spyOn(store, 'scan').mockImplementation(async (...given) => {
    await new Promise((resolve) => waiting.push(resolve));
    return scan(...given);
  });
  onTestFinished(() => held.mockRestore());
  const client = new AbortController();
  const headers = { 'content-type': 'application/json', 'x-test-principal': '{"name":"ops","role":"admin"}' };
  const start = (signal) =>
    app(
      new Request('http://wardline.test/api/v1/backtest', { method: 'POST', headers, body: '{"text":"{}"}', signal }),
    );
  const running = [start(client.signal), start()];
  await vi.waitFor(() => expect(waiting).toHaveLength(2));
  expect((await call('POST /backtest', { text: '{}' })).status).toBe(429);

  client.abort();
  held.mockRestore();
  for (const resolve of waiting) resolve();
  expect((await Promise.all(running)).map(({ status }) => status)).toEqual([408, 200]);
  expect((await call('POST /backtest', { text: '{}' })).status).toBe(200);
});
