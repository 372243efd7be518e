import { once } from 'node:events';
import { expect, it } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { SCANNER, VISITOR } from '../support/site.ts';
import { answerTo, NAVIGATION } from '../support/solve.ts';
import { BALANCER, NEIGHBOUR, openBehind, SUSPECT } from './real-proxies.ts';

/** What holds behind each of the three proxies. The two edits are the changes to its example that those set-ups need. */
export function proxyStories(name, { statusWhenDown, behindBalancer, withWebSockets }) {
  it('lets an honest request through whole', async () => {
    const { from, reached } = await openBehind(name);
    const sent = { method: 'POST', body: 'a'.repeat(200_000) };
    expect(await from(NEIGHBOUR).send('/reply?note=a%20b', sent)).toMatchObject({ status: 200, text: 'Hello' });
    expect(reached).toMatchObject([{ method: 'POST', url: '/reply?note=a%20b' }]);
    expect(reached[0].body.toString()).toBe(sent.body);
  });

  it('refuses an attack, judges it once, and tells the banned client when to come back', async () => {
    const { from, reached, signalsOf } = await openBehind(name);
    expect(await from(SUSPECT).status('/.env')).toBe(403);
    for (const sent of [{}, { method: 'POST', body: 'tea' }]) {
      expect(await from(SUSPECT).send('/', sent)).toMatchObject({
        status: 403,
        text: expect.stringContaining('blocked for a while'),
        headers: { 'retry-after': expect.stringMatching(/^\d{3}$/), 'cache-control': 'no-store' },
      });
    }
    expect(await from(SUSPECT).status('/', { method: 'HEAD' })).toBe(403);
    expect(reached).toEqual([]);
    expect(await from(NEIGHBOUR).status('/')).toBe(200);
    expect(await signalsOf(SUSPECT)).toHaveLength(1);
  });

  it("believes none of a client's headers about the request or its sender", async () => {
    const { from, reached } = await openBehind(name);
    const headers = {
      'x-forwarded-for': NEIGHBOUR,
      'x-real-ip': NEIGHBOUR,
      forwarded: `for=${VISITOR}`,
      'x-forwarded-uri': '/',
      'x-original-uri': '/',
      'wardline-reply': 'a',
    };
    expect(await from(SUSPECT).status('/.env', { headers })).toBe(403);
    expect(await from(SUSPECT).status('/', { headers })).toBe(403);
    const connection = 'close, x-forwarded-for, x-forwarded-uri, x-original-uri';
    expect(await from(SUSPECT).status('/', { headers: { ...headers, connection } })).toBeGreaterThanOrEqual(400);
    expect(reached).toEqual([]);
    expect(await from(NEIGHBOUR).status('/')).toBe(200);
  });

  it.each(['GET', 'POST'])('challenges after a probe, and one solution to a %s earns one pass', async (method) => {
    const { from, reached } = await openBehind(name);
    const client = from(SUSPECT);
    await client.send('/wp-login.php');
    const page = await client.send('/cart?a=1', { method, headers: NAVIGATION });
    expect(page).toMatchObject({
      status: 429,
      headers: {
        'retry-after': expect.stringMatching(/^\d{3}$/),
        'content-type': 'text/html; charset=utf-8',
        'content-security-policy': expect.stringContaining('script-src'),
      },
    });

    const answer = () => client.send('/cart?a=1', { method, headers: answerTo(page.text) });
    const { headers } = await answer();
    expect([headers['wardline-challenge'], headers['set-cookie'].length]).toEqual(['passed', 1]);
    expect((await answer()).headers['wardline-challenge']).toBe('failed');
    const cookie = headers['set-cookie'][0].split(';')[0];
    const asked = await client.send('/.env', { method, headers: { cookie, 'wardline-answer': 'check' } });
    expect(asked.headers['wardline-challenge']).toBe('passed');
    expect([await client.status('/cart', { headers: { cookie } }), await client.status('/cart')]).toEqual([200, 429]);
    expect(reached.map(({ url }) => url)).toEqual(['/wp-login.php', '/cart']);
  });

  it('judges the clients behind a load balancer, and still not by their word', async () => {
    const { status } = (await openBehind(name, { edit: behindBalancer })).from(BALANCER);
    const sentBy = (chain) => ({
      headers: { 'x-forwarded-for': chain, 'x-forwarded-uri': '/', 'x-original-uri': '/' },
    });
    expect(await status('/.env', sentBy(`${VISITOR}, ${SCANNER}`))).toBe(403);
    expect([await status('/', sentBy(SCANNER)), await status('/', sentBy(VISITOR))]).toEqual([403, 200]);
  });

  it('judges a WebSocket', async () => {
    const { port, app } = await openBehind(name, { edit: withWebSockets });
    new WebSocketServer({ server: app.server }).on('connection', (socket) => socket.close(4001));
    const dial = (path) => new WebSocket(`ws://127.0.0.1:${port}${path}`, { localAddress: SUSPECT });
    expect((await once(dial('/chat'), 'close'))[0]).toBe(4001);
    expect((await once(dial('/.env'), 'error'))[0].message).toContain('403');
  });

  it('lets nothing through while the endpoint is down', async () => {
    const { from, reached, endpoint } = await openBehind(name);
    endpoint.child.kill('SIGTERM');
    expect((await endpoint.done).code).toBe(0);
    expect([await from(NEIGHBOUR).status('/'), reached]).toEqual([statusWhenDown, []]);
  });
}
