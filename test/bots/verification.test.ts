import { describe, expect, it, vi } from 'vitest';
import { serve } from '../support/site.ts';
import { serveDns } from './dns-server.ts';
import { BOT, GOOGLEBOT, openDoor, times } from './door.ts';

const CRAWLER = '192.0.2.66';
const PTR = 'PTR 66.2.0.192.in-addr.arpa';
const HOST = 'crawl-192-0-2-66.googlebot.com';
const REAL = { [PTR]: [HOST], [`A ${HOST}`]: ['192.0.2.1', CRAWLER] };

/** Everybody without proof gets the challenge here, so the action shows who is vouched for. */
async function open(verify, crawlers) {
  const detectors = { js_challenge: { mode: 'enforce', free: 0 } };
  const policy = { http: { detectors, crawlers: { verify, ...crawlers } } };
  const door = await openDoor({ policy });
  async function proofOf(address, headers = GOOGLEBOT) {
    door.from(address, headers).send('/robots.txt');
    await door.ward.flush();
    if (door.from(address, headers).send() === 'allow') return 'verified';
    return (await door.signalsOf(address)).some(({ type }) => type === 'impostor') ? 'impostor' : 'unknown';
  }
  return { ...door, policy, proofOf };
}

async function openWithDns(zone, more, crawlers) {
  const { resolvers, asked } = await serveDns(zone);
  return { ...(await open({ dns: true, resolvers, ...more }, crawlers)), asked };
}

describe('by DNS', () => {
  const namedAs = (host) => ({ [PTR]: [host], [`A ${host}`]: [CRAWLER] });

  it.each([
    ['a name that leads back', REAL, 'verified'],
    ['no name', {}, 'impostor'],
    ['a name that leads elsewhere', { ...REAL, [`A ${HOST}`]: ['192.0.2.1'] }, 'impostor'],
    ['a name that leads nowhere', { [PTR]: [HOST] }, 'impostor'],
    ['a look-alike domain', namedAs('crawl.notgooglebot.com'), 'impostor'],
    ['the domain as a prefix', namedAs('crawl.googlebot.com.example'), 'impostor'],
    ["a customer of Google's cloud", namedAs('a.gae.googleusercontent.com'), 'impostor'],
    ['a failing server', { [PTR]: 'fail' }, 'unknown'],
    ['a failure on the way back', { ...REAL, [`A ${HOST}`]: 'fail' }, 'unknown'],
  ])('%s', async (_name, zone, proof) => {
    const { proofOf, warnings } = await openWithDns(zone);
    expect(await proofOf(CRAWLER)).toBe(proof);
    expect(warnings.map(({ code }) => code)).toEqual(proof === 'unknown' ? ['lookup_failed'] : []);
  });

  it.each([
    ['rate-limited-proxy-192-0-2-66.google.com', 'verified'],
    ['google-proxy-192-0-2-66.google.com', 'impostor'],
    ['rate-limited-proxy-1.sites.google.com', 'impostor'],
  ])('AdsBot at %s is %s', async (host, proof) => {
    const { proofOf } = await openWithDns(namedAs(host));
    expect(await proofOf(CRAWLER, { 'user-agent': 'AdsBot-Google' })).toBe(proof);
  });

  it('verifies one IPv6 address, not its neighbours', async () => {
    const name = `PTR 1.${'0.'.repeat(23)}8.b.d.0.1.0.0.2.ip6.arpa`;
    const { proofOf } = await openWithDns({ [name]: [HOST], [`AAAA ${HOST}`]: ['2001:db8:0:0:0:0:0:1'] });
    expect([await proofOf('2001:db8::1'), await proofOf('2001:db8::2')]).toEqual(['verified', 'impostor']);
  });

  it('takes a silent server for no answer, and asks again later', async () => {
    const zone = { [PTR]: 'silence' };
    const { proofOf, clock } = await openWithDns(zone, { timeout: '1s' });
    expect(await proofOf(CRAWLER)).toBe('unknown');
    Object.assign(zone, REAL);
    clock.pass('5m');
    expect(await proofOf(CRAWLER)).toBe('verified');
  });

  it('asks once a day, also across a change of policy, and vouches meanwhile', async () => {
    const { from, proofOf, ward, policy, clock, asked } = await openWithDns(REAL);
    from(CRAWLER, GOOGLEBOT).sendAll(times(20, () => '/robots.txt'));
    await proofOf(CRAWLER);
    await ward.setPolicy({ ...policy, retention: '30d' });
    await proofOf(CRAWLER);
    expect(asked).toHaveLength(2);
    clock.pass('1d');
    expect(from(CRAWLER, GOOGLEBOT).send()).toBe('allow');
    await ward.flush();
    expect(asked).toHaveLength(4);
  });

  it('asks nothing while off, nor about a proxy, a browser or a crawler without a source', async () => {
    const off = await openWithDns(REAL, { dns: undefined });
    const on = await openWithDns(REAL);
    await off.proofOf(CRAWLER);
    await on.proofOf('10.0.0.1');
    for (const name of ['Mozilla/5.0', 'GPTBot']) await on.proofOf(CRAWLER, { 'user-agent': name });
    expect([...off.asked, ...on.asked]).toEqual([]);
  });

  it('keeps eight look-ups in flight, drops what it has no room for, and closes without waiting', async () => {
    const { from, ward, asked, warnings } = await openWithDns(new Proxy({}, { get: () => 'silence' }), {
      timeout: '1m',
    });
    for (let n = 1; n <= 400; n++) from(`2001:db8:${n}::1`, GOOGLEBOT).send('/robots.txt');
    await vi.waitFor(() => expect(asked).toHaveLength(8), { timeout: 10_000 });
    await ward.close();
    expect(new Set(asked).size).toBe(8);
    expect(warnings).toMatchObject([{ code: 'lookup_failed', message: expect.stringMatching(/Too many/) }]);
  });

  it('scores an impostor once, and holds its stale links against it', async () => {
    const { from, ward, pointsOf, verdictsOf } = await openWithDns({});
    from(BOT, GOOGLEBOT).send('/robots.txt');
    await ward.flush();
    expect([await pointsOf(BOT), await verdictsOf(BOT)]).toEqual([[50], []]);
    from(BOT, GOOGLEBOT).sendAll(['/wp-login.php', '/xmlrpc.php'], { status: 404 });
    expect([await pointsOf(BOT), await verdictsOf(BOT)]).toEqual([
      [50, 25, 25],
      ['challenge', 'ban'],
    ]);
  });

  it('holds neither probes nor pace against a verified crawler', async () => {
    const { from, proofOf, signalsOf } = await openWithDns(REAL);
    await proofOf(CRAWLER);
    from(CRAWLER, GOOGLEBOT).sendAll(['/actuator/env', '/shell.php', ...times(1500, () => '/')], { status: 404 });
    expect(await signalsOf(CRAWLER)).toEqual([]);
  });

  it('refuses a verified crawler the secret that a planted link leads to, and goes on serving it', async () => {
    const { from, proofOf } = await openWithDns(REAL);
    await proofOf(CRAWLER);
    expect(['/.env', '/'].map((path) => from(CRAWLER, GOOGLEBOT).send(path))).toEqual(['refuse', 'allow']);
  });

  it.each(['challenge', 'refuse'])("does not lift a category's %s", async (search) => {
    const { from, proofOf } = await openWithDns(REAL, {}, { categories: { search } });
    await proofOf(CRAWLER);
    expect(from(CRAWLER, GOOGLEBOT).send('/logo.png')).toBe(search);
  });
});

describe('by published ranges', () => {
  const LIST = JSON.stringify({ prefixes: [{ ipv4Prefix: '192.0.2.64/27' }, { ipv6Prefix: '2001:db8:1::/64' }] });

  async function openWithList(answer, more) {
    const list = { answer, downloads: 0 };
    const { target } = await serve((_req, res) => {
      list.downloads++;
      list.answer(res);
    });
    const sources = { google: { urls: [`http://127.0.0.1:${target.port}/ranges.json?key=SECRET`] } };
    return { ...(await open({ ranges: true, sources, ...more })), list };
  }

  it('tells crawlers from impostors with one download', async () => {
    const { proofOf, list } = await openWithList((res) => res.end(LIST));
    const proofs = [await proofOf(CRAWLER), await proofOf('2001:db8:1::9'), await proofOf(BOT)];
    expect([proofs, list.downloads]).toEqual([['verified', 'verified', 'impostor'], 1]);
  });

  it.each([
    ['an error', (res) => res.writeHead(503).end(LIST)],
    ['a page', (res) => res.end('<html>')],
    ['no prefixes', (res) => res.end('{"prefixes":[]}')],
    ['a broken prefix', (res) => res.end(LIST.replace('/64', '/x'))],
    ['the whole internet', (res) => res.end(LIST.replace('/27', '/0'))],
    ['megabytes', (res) => res.end(LIST.padEnd(2_000_000))],
    ['half an answer', (res) => res.write('{')],
  ])('proves nothing from %s', async (_name, answer) => {
    const { proofOf, warnings } = await openWithList(answer, { timeout: '1s' });
    expect([await proofOf(CRAWLER), await proofOf(BOT)]).toEqual(['unknown', 'unknown']);
    expect(warnings).toMatchObject([{ code: 'lookup_failed', message: expect.not.stringContaining('SECRET') }]);
  });

  it('vouches from a list that it cannot renew, but accuses nobody', async () => {
    const { proofOf, list, clock } = await openWithList((res) => res.end(LIST));
    await proofOf(CRAWLER);
    list.answer = (res) => res.writeHead(500).end();
    clock.pass('3d');
    expect([await proofOf(CRAWLER), await proofOf(BOT)]).toEqual(['verified', 'unknown']);
  });

  it('leaves an address that is not listed to DNS, if that is on', async () => {
    const { resolvers } = await serveDns(REAL);
    const { proofOf } = await openWithList((res) => res.end(LIST.replace('.64/', '.0/')), { dns: true, resolvers });
    expect(await proofOf(CRAWLER)).toBe('verified');
  });
});
