import { describe, expect, it } from 'vitest';
import { BROWSER, only, openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { tempStore } from '../support/temp.ts';

const browser = (headers) => ({ 'user-agent': BROWSER, 'accept-language': 'en', ...headers });
const fetched = (site, mode, dest) =>
  browser({ 'sec-fetch-site': site, 'sec-fetch-mode': mode, 'sec-fetch-dest': dest });
const EMBEDDED = {
  'an image in a post': fetched('same-origin', 'no-cors', 'image'),
  "another site's frame": fetched('cross-site', 'navigate', 'iframe'),
  "another site's script": fetched('cross-site', 'cors', 'empty'),
  'an image over plain HTTP': browser({ accept: 'image/avif,image/webp,*/*' }),
};
const LINKED = {
  'a link from another site': fetched('cross-site', 'navigate', 'document'),
  'a link in a post': fetched('same-origin', 'navigate', 'document'),
  'a link over plain HTTP': browser({ referer: 'http://forum.example/t/1' }),
};

describe.each(['balanced', 'strict'])('a lured browser under %s', (preset) => {
  it.each(Object.entries(EMBEDDED))('is refused %s and keeps the site', async (_name, headers) => {
    const { from, ward, signalsOf } = await openSite({ policy: { preset } });
    const paths = [...times(8, () => '/.env'), '/'];
    expect(await from(VISITOR, headers).statuses(paths)).toEqual([...times(8, () => 403), 200]);
    expect(await signalsOf(VISITOR)).toEqual(['embedded_attack']);
    expect((await ward.stats()).top.map(({ subject }) => subject)).toEqual([`ip:${VISITOR}`]);
  });

  it.each(Object.entries(LINKED))('is refused %s and challenged for a while', async (_name, headers) => {
    const { from, clock } = await openSite({ policy: { preset } });
    expect(await from(VISITOR, headers).statuses(['/.env', '/'])).toEqual([403, 429]);
    clock.pass('10m');
    expect(await from(VISITOR, headers).status()).toBe(200);
  });

  it.each(Object.entries({ ...EMBEDDED, ...LINKED }))('is never banned through %s', async (_name, headers) => {
    const policy = { preset, http: { detectors: { trap: { paths: ['/hidden/*'] }, velocity: { max: 5, every: 1 } } } };
    const { from, explain } = await openSite({ policy, app: only('/') });
    const lures = (n) => ['/wp-login.php', '/actuator/env', `/${n}/.env`, `/hidden/${n}`, `/gone-${n}`, `/${n}.sql`];
    await from(VISITOR, headers).statuses(times(25, lures).flat());
    expect(await explain(VISITOR)).toMatchObject({ banned: false, verdict: { outcome: 'challenge' } });
  });

  it('is not banned for what it was lured to when it then makes one slip of its own', async () => {
    const policy = { preset, http: { detectors: { trap: { paths: ['/hidden/*'] }, not_found: { max: 1 } } } };
    const { from, clock, explain } = await openSite({ policy, app: only('/') });
    await from(VISITOR, EMBEDDED['an image in a post']).statuses(times(28, (n) => `/hidden/${n}`));
    clock.pass('5m');
    await from(VISITOR).statuses(['/typo', '/tpyo']);
    const { banned, history } = await explain(VISITOR);
    expect(history.some(({ type }) => type === 'not_found')).toBe(true);
    expect(banned).toBe(false);
  });
});

it.each([
  ['typed the URL', fetched('none', 'navigate', 'document')],
  ['gives the URL as its own referrer', browser({ host: 'site.example', referer: 'http://site.example/.env' })],
  ["claims a lure under a scanner's name", { ...EMBEDDED['an image in a post'], 'user-agent': 'sqlmap/1.8' }],
])('a client that %s is banned', async (_name, headers) => {
  const { from } = await openSite();
  expect(await from(SCANNER, headers).statuses(['/.env', '/'])).toEqual([403, 403]);
});

describe('an address that stands for many', () => {
  it.each([
    ['a load balancer that names no client', undefined, [], /127\.0\.0\.1.*load balancer.*judgePrivateAddresses/],
    ['a proxy that is not trusted', SCANNER, [], /looks like your proxy: add "loopback" to trustProxy/],
    ['a trusted proxy that names no client', undefined, ['loopback'], /trusted proxy.*forwardedHeader/],
    ['a private hop', `${SCANNER}, 10.0.0.1`, ['loopback'], /10\.0\.0\.1.*add "private" to trustProxy/],
    ['a CDN', `${SCANNER}, 173.245.48.1`, ['loopback'], /add "cloudflare" to trustProxy/],
    ['a NAT64 gateway', '64:ff9b::cb00:7109', ['loopback'], /NAT64/],
  ])('%s has its attacks refused, stays up, and brings one warning', async (_name, chain, trustProxy, advice) => {
    const { from, ward, warnings } = await openSite({ trustProxy, app: only('/'), policy: { preset: 'strict' } });
    const paths = ['/.env', '/.git/config', '/wp-login.php', '/actuator/env', '/'];
    expect(await from(chain, browser({ accept: 'application/json' })).statuses(paths)).toEqual([
      403, 403, 404, 404, 200,
    ]);
    expect(warnings).toEqual([{ code: 'proxy_settings', message: expect.stringMatching(advice) }]);
    await ward.flush();
    expect((await ward.stats()).top).toMatchObject([{ score: 200, verdict: null }]);
  });

  it('on an intranet is judged, unless it is a trusted proxy or a CDN', async () => {
    const { from } = await openSite({ policy: { http: { judgePrivateAddresses: true } } });
    expect(await from('10.0.0.7').statuses(['/.env', '/'])).toEqual([403, 403]);
    for (const shared of [undefined, '173.245.48.1'])
      expect(await from(shared).statuses(['/.env', '/'])).toEqual([403, 200]);
  });

  it('can still be banned by a person', async () => {
    const { from, ward } = await openSite();
    await ward.ban('ip:10.0.0.7', { actor: 'ops', duration: '2m' });
    expect(await from('10.0.0.7').send()).toMatchObject({ status: 403, headers: { 'retry-after': '120' } });
  });

  it('is freed of an automatic ban once it is a trusted proxy', async () => {
    const store = tempStore();
    const before = await openSite({ store });
    expect(await before.from(SCANNER).statuses(['/.env', '/'])).toEqual([403, 403]);
    await before.ward.close();
    const { from } = await openSite({ store, trustProxy: ['loopback', SCANNER] });
    expect(await from(SCANNER).status()).toBe(200);
  });
});
