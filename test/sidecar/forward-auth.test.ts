import connect from 'connect';
import { expect, it } from 'vitest';
import { ClientAddresses } from '../../src/http/address/client-address.ts';
import { replyOf } from '../../src/http/reply.ts';
import { absentSoftware } from '../../src/server/forward-auth/absent-software.ts';
import { forwardAuth } from '../../src/server/forward-auth/forward-auth.ts';
import { HeldReplies } from '../../src/server/forward-auth/held-replies.ts';
import { SCANNER, serve, times, VISITOR } from '../support/site.ts';
import { answerTo, EASY, NAVIGATION } from '../support/solve.ts';
import { openWard } from '../support/ward.ts';

const NGINX = (url) => ({ 'x-original-method': 'GET', 'x-original-uri': url });
const OTHERS = (url) => ({ 'x-forwarded-method': 'GET', 'x-forwarded-uri': url });

/** The handler, mounted under a prefix in another server. */
async function mount(proxy, { isAbsent, ...given } = {}) {
  const options = { trustProxy: ['loopback'], policy: EASY, ...given };
  const opened = await openWard(options);
  const handler = forwardAuth(opened.ward, { proxy, addresses: new ClientAddresses(options), isAbsent });
  const { send } = await serve(connect().use('/auth', handler));
  const described = proxy === 'nginx' ? NGINX : OTHERS;
  const check = (client, url, headers, path = '/auth/check') =>
    send(path, { headers: { 'x-forwarded-for': client, ...described(url), ...headers } });
  const fetchReply = ({ headers }) => send('/auth/reply', { headers: { 'wardline-reply': headers['wardline-reply'] } });
  return { ...opened, send, check, fetchReply };
}

it.each([
  ['nginx', OTHERS],
  ['caddy', NGINX],
  ['traefik', NGINX],
])("for %s, another proxy's headers and the check's query say nothing", async (proxy, foreign) => {
  const { check } = await mount(proxy);
  expect((await check(VISITOR, '/', foreign('/.env'), '/auth/check?/reply&f=../../../etc/passwd')).status).toBe(204);
  expect((await check(SCANNER, '/.env', foreign('/'))).status).toBe(403);
});

it('an untrusted peer is refused, gets nobody banned and brings a warning', async () => {
  const { check, ward, warnings } = await mount('caddy', { trustProxy: ['private'] });
  expect([(await check(VISITOR, '/')).status, (await check(VISITOR, '/.env')).status]).toEqual([403, 403]);
  expect(await ward.standing(`ip:${VISITOR}`)).toMatchObject({ score: 0, banned: false });
  expect(warnings).toMatchObject([{ code: 'proxy_settings', message: expect.stringContaining('trustProxy') }]);
});

it.each([
  ['nginx', 'x-original-uri', 403],
  ['nginx', 'x-original-method', 403],
  ['caddy', 'x-forwarded-uri', 500],
  ['traefik', 'x-forwarded-for', 500],
])('a check from %s without %s fails closed and names the header', async (proxy, name, status) => {
  const { check, warnings } = await mount(proxy);
  expect((await check(VISITOR, '/', { [name]: '' })).status).toBe(status);
  expect(warnings[0].message).toContain(name);
});

it("the proxy names the client, whichever header the ward's other servers read", async () => {
  const { check, ward } = await mount('caddy', { forwardedHeader: 'x-real-ip' });
  await check(SCANNER, '/.env', { 'x-real-ip': VISITOR });
  expect((await ward.standing(`ip:${SCANNER}`)).banned).toBe(true);
});

it('nginx hears only 403, and can fetch the real reply once', async () => {
  const { check, fetchReply, ward } = await mount('nginx');
  await ward.report(`ip:${SCANNER}`, { type: 'probe', points: 25 });
  const denial = await check(SCANNER, '/', NAVIGATION);
  const page = await fetchReply(denial);
  expect([denial.status, page.status, page.headers['retry-after']]).toEqual([403, 429, '600']);

  const answered = await check(SCANNER, '/', answerTo(page.text));
  const [first, second] = [await fetchReply(answered), await fetchReply(answered)];
  expect([answered.status, first.status, second.status]).toEqual([403, 403, 403]);
  expect([first.headers['wardline-challenge'], second.headers['set-cookie']]).toEqual(['passed', undefined]);
});

it('replies that nginx never fetches are dropped, oldest first', () => {
  const held = new HeldReplies();
  const keys = times(4001, (index) => held.hold(replyOf(403, String(index))));
  expect([0, 2000, 2000, 4000].map((index) => held.take(keys[index])?.body)).toEqual([
    undefined,
    '2000',
    undefined,
    '4000',
  ]);
});

it.each([
  [undefined, 204],
  [['wordpress'], 204],
  [['drupal'], 429],
  [['none'], 429],
])('on a site that runs %j, the request after /wp-login.php gets %i', async (runs, status) => {
  const { check } = await mount('caddy', { isAbsent: runs && absentSoftware(runs, 'runs') });
  expect((await check(SCANNER, '/wp-login.php')).status).toBe(204);
  expect((await check(SCANNER, '/')).status).toBe(status);
});
