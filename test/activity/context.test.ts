import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { softwareOf } from '../../src/activity/context/software.ts';
import { serveDns } from '../bots/dns-server.ts';
import { MODERATOR, openForum } from './forum.ts';

const EVERYTHING = ['address', 'country', 'userAgent', 'software', 'languages', 'device', 'email', 'locale'];
const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
const HEADERS = {
  'user-agent': FIREFOX,
  'accept-language': 'nl-BE, en;q=0.8',
  'x-forwarded-for': '203.0.113.9',
  'cf-ipcountry': 'BE',
};
const from = (peer, headers = HEADERS) => ({ request: { headers }, peer });

async function open(context, options) {
  const forum = await openForum({ context }, options);
  return { ...forum, kept: async (subject = 'user:1') => (await forum.summary(subject)).latest.context };
}

test('a real request gives each field that is asked for', async () => {
  const { emit, kept } = await open({ keep: EVERYTHING }, { trustProxy: 'loopback' });
  const user = { id: 1, email: 'ann@example.com', locale: 'nl' };
  const server = createServer((request, response) =>
    emit('user.login', { user }, { request, device: 'cookie-1' }).then(() => response.end()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  await fetch(`http://127.0.0.1:${server.address().port}`, { headers: HEADERS });
  expect(await kept()).toEqual({
    address: '203.0.113.9',
    country: 'BE',
    userAgent: FIREFOX,
    os: 'Linux',
    browser: 'Firefox',
    deviceType: 'desktop',
    languages: 'nl-BE,en',
    device: expect.not.stringContaining('cookie-1'),
    email: 'ann@example.com',
    locale: 'nl',
  });
});

test.each([
  ['nothing by default', undefined, from('198.51.100.1'), {}],
  ['no header from an untrusted peer', ['address', 'country'], from('198.51.100.1'), { address: '198.51.100.1' }],
  ['an IPv6 address as its network', ['address'], from('2001:db8:1:2::9'), { address: '2001:db8:1:2::' }],
  [
    'no address without a peer',
    ['address', 'country'],
    { request: new Request('http://a.test', { headers: HEADERS }) },
    {},
  ],
  ['none from a closed socket', ['address'], { request: { headers: HEADERS, socket: { destroyed: true } } }, {}],
  ['Fetch headers', ['languages'], { request: { headers: new Headers(HEADERS) } }, { languages: 'nl-BE,en' }],
  ['nothing under DNT', EVERYTHING, from('198.51.100.1', { ...HEADERS, dnt: '1' }), { doNotTrack: true }],
  ['nothing under GPC', EVERYTHING, from('198.51.100.1', { 'Sec-GPC': '1' }), { doNotTrack: true }],
])('it keeps %s', async (_, keep, options, expected) => {
  const { login, kept } = await open({ keep }, { trustProxy: 'loopback' });
  await login(1, options);
  expect(await kept()).toEqual(expected);
});

test("a moderator's request is not filed under the author", async () => {
  const { post, kept } = await open({ keep: EVERYTHING });
  await post('hidden', 1, MODERATOR, { ...from('198.51.100.1'), device: 'moderators-laptop' });
  expect(await kept()).toEqual({});
});

test("a robot's user agent at login raises one signal, which restricts nobody", async () => {
  const { login, emit, ward, score } = await open();
  const robot = from('198.51.100.1', { 'user-agent': 'Googlebot/2.1', dnt: '1' });
  for (let count = 0; count < 10; count++) await login(1, robot);
  await login(2, from('198.51.100.1'));
  await emit('user.registered', { user: { id: 3 }, actor: MODERATOR }, robot);
  const { state, text } = await ward.explain('user:1');
  expect([state, await score('user:2'), await score('user:3')]).toEqual(['trusted', 0, 0]);
  expect(text).toContain("robot's user agent");
});

test.each([
  [
    'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Mobile/15E148 Safari/604.1',
    'iOS Safari phone',
  ],
  ['Mozilla/5.0 (Linux; Android 10; K) Chrome/140.0.0.0 Safari/537.36', 'Android Chrome tablet'],
  ['Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/140.0.0.0 Safari/537.36 Edg/140.0.0.0', 'Windows Edge desktop'],
])('%s is %s', (userAgent, expected) => expect(Object.values(softwareOf(userAgent)).join(' ')).toBe(expected));

describe('reverse DNS', () => {
  const question = (last) => `PTR ${last}.113.0.203.in-addr.arpa`;

  test('adds a name afterwards, and only when it may', async () => {
    const { resolvers, asked } = await serveDns({ [question(1)]: ['Home.Example.net'] });
    const { login, ward, kept, warnings } = await open({ keep: ['hostname'], resolvers, timeout: '30s' });
    await login(1, from('203.0.113.1'));
    await login(2, from('203.0.113.2'));
    await login(3, from('203.0.113.3', { dnt: '1' }));
    await login(4, from('10.0.0.1'));
    await ward.flush();
    const unasked = await open({ keep: ['address'], resolvers });
    await unasked.login(5, from('203.0.113.5'));
    await unasked.ward.flush();
    expect([await kept(), await kept('user:2'), warnings]).toEqual([{ hostname: 'home.example.net' }, {}, []]);
    expect(asked.toSorted()).toEqual([question(1), question(2)]);
  });

  test('gives up on a silent server', async () => {
    const { resolvers } = await serveDns({ [question(1)]: 'silence' });
    const { login, ward, kept, warnings } = await open({ keep: ['hostname'], resolvers, timeout: '50ms' });
    await login(1, from('203.0.113.1'));
    await ward.flush();
    expect([await kept(), warnings[0].code]).toEqual([{}, 'lookup_failed']);
  });

  test('holds up neither events nor closing, and has few questions open', async () => {
    const { resolvers, asked } = await serveDns({ [question(1)]: 'silence' });
    const { login, ward } = await open({ keep: ['hostname'], resolvers, timeout: '1m' });
    for (let id = 1; id <= 100; id++) await login(id, from('203.0.113.1'));
    await expect.poll(() => asked.length, { timeout: 20_000 }).toBe(32);
    await ward.close();
    expect(asked.length).toBe(32);
  });
});
