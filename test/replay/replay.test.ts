import { expect, it } from 'vitest';
import { replayText } from '../../src/replay/report-text.ts';
import { isoAt, line, replay, SCANNER, VISITOR } from './logs.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

it("a ban spares requests until it ends on the log's clock, and the next is longer", async () => {
  const report = await replay([
    line(0, SCANNER, '/.env'),
    line(1, VISITOR, '/', { status: 200 }),
    line(299, SCANNER, '/', { status: 200 }),
    line(300, SCANNER, '/', { status: 200 }),
    line(4000, SCANNER, '/.git/config'),
  ]);
  expect(report).toMatchObject({ clients: 2, stoppedClients: 1, spared: 3, from: isoAt(0), to: isoAt(4000) });
  const [first, second] = report.verdicts;
  expect(first).toMatchObject({ address: SCANNER, outcome: 'ban', at: isoAt(0), until: isoAt(300), spared: 2 });
  expect(Date.parse(second.until) - Date.parse(second.at)).toBeGreaterThan(300_000);
});

it('a probe counts only where the site says that it does not run that software', async () => {
  expect((await replay([line(0, SCANNER, '/wp-login.php')])).verdicts).toMatchObject([{ outcome: 'challenge' }]);
  expect((await replay([line(0, VISITOR, '/wp-login.php', { status: 200 })])).findings).toEqual([]);
});

it('an IPv6 /64 is one client, and so is an IPv4 address however it is written', async () => {
  const clients = ['2001:db8:1:2::1', '2001:db8:1:2::2', SCANNER, `::ffff:${SCANNER}`];
  const report = await replay(clients.map((client, second) => line(second, client, '/.env')));
  expect(report.clients).toBe(2);
  expect(report.verdicts).toMatchObject([
    { address: '2001:db8:1:2::', spared: 2 },
    { address: SCANNER, spared: 2 },
  ]);
});

it.each(['balanced', 'strict'])('a log without headers gives %s nothing to hold against a visitor', async (preset) => {
  const lines = times(50, (index) => line(index * 10, VISITOR, `/page/${index}`, { status: 200, agent: null }));
  expect(await replay(lines, { policy: { preset } })).toMatchObject({ parsed: 50, findings: [], spared: 0 });
});

it('a scanner is known by its user agent only where the format records one', async () => {
  const lines = [line(0, SCANNER, '/', { status: 200, agent: 'sqlmap/1.9' })];
  expect((await replay(lines)).findingCounts).toEqual({ scanner_agent: 1 });
  expect(await replay(lines, { format: '%h %l %u %t "%r" %>s %b' })).toMatchObject({ parsed: 1, findings: [] });
});

it("the policy's lists apply", async () => {
  const policy = { http: { allow: [SCANNER], deny: [VISITOR] } };
  const report = await replay([line(0, SCANNER, '/.env'), line(1, VISITOR, '/', { status: 200 })], { policy });
  expect(report).toMatchObject({ verdicts: [], findings: [], spared: 1 });
  expect(replayText(report, 30)).toContain('1 request (50.0%) would not have reached the app');
});

it('a monitored site is shown what enforcing would do, and a monitored detector is counted apart', async () => {
  const under = (policy) => replay([line(0, SCANNER, '/.env')], { policy });
  expect((await under({ preset: 'monitor' })).verdicts).toHaveLength(1);
  const report = await under({ http: { detectors: { secret_files: { mode: 'monitor' } } } });
  expect(report).toMatchObject({ verdicts: [], monitoredVerdicts: 1, spared: 0, findings: [{ monitored: true }] });
  expect(replayText(report, 30)).toContain('monitor mode would have added 1 verdict');
});

it('a guard that is switched off is pointed out', async () => {
  const report = await replay([line(0, SCANNER, '/.env')], { policy: { tracks: { http: { mode: 'off' } } } });
  expect(report).toMatchObject({ verdicts: [], warnings: [expect.stringContaining('nothing was judged')] });
});

it.each([
  ['10.0.0.5', 'private'],
  ['127.0.0.1', 'loopback'],
  ['104.16.0.1', 'cloudflare'],
])('the proxy %s gets no verdict, and the advice to trust %s works', async (proxy, network) => {
  const lines = [line(0, proxy, '/.env', { forwardedFor: SCANNER }), line(1, proxy, '/', { forwardedFor: VISITOR })];
  const warnings = [expect.stringContaining(`--trust-proxy ${network}`)];
  expect(await replay(lines)).toMatchObject({ verdicts: [], warnings });
  expect(await replay(lines, { trustProxy: [network] })).toMatchObject({
    clients: 2,
    verdicts: [{ address: SCANNER }],
    warnings: [],
  });
});

it('a stranger cannot pass the blame with a forwarding header', async () => {
  const report = await replay([line(0, SCANNER, '/.env', { forwardedFor: VISITOR })], { trustProxy: ['private'] });
  expect(report.verdicts).toMatchObject([{ address: SCANNER }]);
});

it('what cannot be judged is counted and explained', async () => {
  const notHttp = line(1, SCANNER, '/').replace('GET / HTTP/1.1', '\\x16\\x03\\x01');
  expect(await replay([line(0, 'crawler.example.com', '/.env'), notHttp])).toMatchObject({
    parsed: 2,
    clients: 1,
    verdicts: [],
    warnings: [expect.stringMatching(/^1 request could not be judged/)],
  });
});

it('days joined newest first make no flood, and verdicts keep their own times', async () => {
  const day = (number) => times(20_000, (index) => line(number * 86_400 + index * 4, VISITOR, '/', { status: 200 }));
  const report = await replay([...day(1), line(0, SCANNER, '/.env'), ...day(0)]);
  expect(report.warnings).toEqual([expect.stringContaining('out of order')]);
  expect(report.verdicts).toMatchObject([{ address: SCANNER, at: isoAt(0), until: isoAt(300) }]);
});

it('the text lists the verdicts that spared most, in order of time', async () => {
  const lines = [2, 1, 4, 1, 1, 1, 3].flatMap((requests, index) =>
    times(requests, () => line(index, `203.0.113.${index}`, '/.env')),
  );
  const text = replayText(await replay(lines), 3);
  expect(text.match(/203\.0\.113\.\d/g)).toEqual(['203.0.113.0', '203.0.113.2', '203.0.113.6']);
  expect(text).toContain('3 of 7 verdicts');
});
