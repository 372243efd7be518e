import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { guard } from '../../src/adapters/node.ts';
import { openWard } from '../support/ward.ts';
import { BROWSER, line, replay } from './logs.ts';

const CLIENTS = Array.from({ length: 6 }, (_, index) => (index % 2 ? `203.0.113.${index}` : `2001:db8:${index + 1}::`));
const PAGES = ['/', '/products'];
const ODD_PATHS = [
  '/gone',
  '/.env',
  '/wp-login.php',
  '/phpmyadmin/',
  '/actuator',
  '/get?file=../../etc/passwd',
  '/trap',
];
const statusOf = (url) => (PAGES.includes(url) ? 200 : 404);

const visit = fc.record({
  wait: fc.constantFrom(0, 0, 1, 20, 300),
  client: fc.constantFrom(...CLIENTS),
  url: fc.oneof(fc.constantFrom(...PAGES), fc.constantFrom(...ODD_PATHS)),
  agent: fc.constantFrom(BROWSER, BROWSER, BROWSER, 'curl/8.5.0', 'curl/8.5.0', 'sqlmap/1.9'),
  referer: fc.constantFrom(undefined, undefined, 'https://forum.example/thread'),
});

async function serve(ward) {
  const protect = guard(ward);
  const server = createServer((request, response) =>
    protect(request, response, () => response.writeHead(statusOf(request.url), { 'x-app': 'yes' }).end()),
  );
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => {
    agent.destroy();
    server.close();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return async function reachesApp({ client, url, agent: userAgent, referer }) {
    const headers = { 'x-forwarded-for': client, 'user-agent': userAgent, ...(referer && { referer }) };
    const request = get({ host: '127.0.0.1', port: server.address().port, path: url, headers, agent });
    const [response] = await once(request, 'response');
    await once(response.resume(), 'end');
    return 'x-app' in response.headers;
  };
}

it.each(['balanced', 'strict'])('replay gives the verdicts of the live guard under %s', async (preset) => {
  const settings = {
    policy: { preset, http: { detectors: { trap: { paths: ['/trap'] } } } },
    trustProxy: ['loopback'],
  };
  await fc.assert(
    fc.asyncProperty(fc.array(visit, { minLength: 80, maxLength: 80 }), async (visits) => {
      const { ward, clock } = await openWard(settings);
      const reachesApp = await serve(ward);
      const lines = [];
      let second = 0;
      let stopped = 0;
      for (const one of visits) {
        const { wait, client, url, agent, referer } = one;
        second += wait;
        clock.pass(wait * 1000);
        if (!(await reachesApp(one))) stopped++;
        lines.push(line(second, '127.0.0.1', url, { status: statusOf(url), agent, referer, forwardedFor: client }));
      }

      const { verdicts, spared } = await replay(lines, settings);
      expect(verdicts).not.toEqual([]);
      expect(spared).toBe(stopped);
      for (const client of CLIENTS) {
        const { history } = await ward.explain(`ip:${client}`, { limit: 500 });
        const live = history.filter(({ kind }) => kind === 'verdict').reverse();
        expect(
          verdicts
            .filter(({ address }) => address === client)
            .map(({ outcome, at, until, reasons }) => [outcome, Date.parse(at), until && Date.parse(until), reasons]),
        ).toEqual(live.map(({ outcome, at, expiresAt, reasons }) => [outcome, at, expiresAt, reasons]));
      }
    }),
    { numRuns: 8, endOnFailure: true },
  );
});
