import { describe, expect, it } from 'vitest';
import { openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { START } from '../support/ward.ts';

const OPS = { actor: 'ops' };
const SOURCES = {
  policy: (lists) => openSite({ policy: { http: lists } }),
  async store(lists) {
    const site = await openSite();
    for (const [list, entries] of Object.entries(lists)) {
      for (const entry of entries) {
        const duration = entry.until && `${(Date.parse(entry.until) - START) / 1000}s`;
        await site.ward.lists.add(list, entry.range ?? entry, { ...OPS, duration });
      }
    }
    return site;
  },
};
const forMinutes = (minutes, range) => ({ range, until: new Date(START + minutes * 60_000).toISOString() });

describe.each(Object.entries(SOURCES))('lists in the %s', (_source, siteWith) => {
  it.each([
    [SCANNER, SCANNER, '203.0.113.10'],
    [SCANNER, `::ffff:${SCANNER}`, '203.0.113.90'],
    ['203.0.113.0/25', '203.0.113.127', '203.0.113.128'],
    ['203.0.113.*', '203.0.113.255', '203.0.114.0'],
    ['2001:db8:1::/48', '2001:db8:1:ffff::1', '2001:db8:2::1'],
    ['2001:db8::1', '2001:db8::2', '2001:db8:0:1::1'],
    ['10.1.0.0/16', '10.1.2.3', '10.2.0.0'],
  ])('denying %s refuses %s and serves %s', async (range, inside, outside) => {
    const { from, decisions } = await siteWith({ deny: [range] });
    expect([await from(inside).status(), await from(outside).status()]).toEqual([403, 200]);
    expect(decisions[0]).toMatchObject({ action: 'refuse', rule: 'deny_list', retryAfter: null });
  });

  it('an allowed address is never judged, even inside a narrower denied range', async () => {
    const { from, signalsOf, decisions } = await siteWith({ allow: ['203.0.113.*'], deny: [SCANNER] });
    expect(await from(SCANNER).statuses(['/.env', '/'])).toEqual([200, 200]);
    expect(decisions[0].rule).toBe('allow_list');
    expect(await signalsOf(SCANNER)).toEqual([]);
  });

  it('entries end on time', async () => {
    const { from, clock } = await siteWith({ allow: [forMinutes(2, VISITOR)], deny: [forMinutes(2, SCANNER)] });
    clock.pass(119_999);
    expect(await from(SCANNER).send()).toMatchObject({ status: 403, headers: { 'retry-after': '1' } });
    expect(await from(VISITOR).status('/.env')).toBe(200);
    clock.pass(1);
    expect(await from(SCANNER).status()).toBe(200);
    expect(await from(VISITOR).status('/.env')).toBe(403);
  });

  it('an expired entry does not hide a wider one', async () => {
    const { from, clock } = await siteWith({ deny: [forMinutes(1, SCANNER), '203.0.113.0/24'] });
    clock.pass('2m');
    expect(await from(SCANNER).status()).toBe(403);
  });
});

it("a banned address passes once its range is allowed, and is banned again when that's undone", async () => {
  const { from, ward } = await openSite();
  expect(await from(SCANNER).statuses(['/.env', '/'])).toEqual([403, 403]);
  await ward.lists.add('allow', '203.0.113.0/24', OPS);
  expect(await from(SCANNER).status()).toBe(200);
  await ward.lists.remove('allow', '203.0.113.*', OPS);
  expect(await from(SCANNER).status()).toBe(403);
});

it("a new policy replaces the policy's entries and keeps the store's", async () => {
  const { from, ward } = await SOURCES.policy({ deny: [VISITOR] });
  await ward.lists.add('deny', SCANNER, OPS);
  await ward.setPolicy({});
  expect([await from(VISITOR).status(), await from(SCANNER).status()]).toEqual([200, 403]);
});

describe('certificate renewal', () => {
  const PREFIX = '/.well-known/acme-challenge';
  const TOKEN = `${PREFIX}/LoqXcYV8q5ONbJQxbmR7SCTNo3tiAXDfowyjxAjEuX0-_`;

  it('passes from a denied range and from a banned address', async () => {
    const { from, ward } = await SOURCES.policy({ deny: ['203.0.113.0/24'] });
    await ward.ban(`ip:${VISITOR}`, OPS);
    for (const address of [SCANNER, VISITOR]) expect(await from(address).statuses([TOKEN, '/'])).toEqual([200, 403]);
  });

  it('is no way to anything else', async () => {
    const { from, reached } = await SOURCES.policy({ deny: [SCANNER] });
    const tails = ['/../../admin', '/%2e%2e/%2e%2e/admin', '/..', '/..\\admin', '/a/b', '/a.php', '/a?page=1', '/', ''];
    const paths = [...tails.map((tail) => PREFIX + tail), `/admin${TOKEN}`, `/admin?${TOKEN}`];
    expect(await from(SCANNER).statuses(paths)).toEqual(times(paths.length, () => 403));
    expect(await from(SCANNER).status(TOKEN, { method: 'POST' })).toBe(403);
    expect(reached).toEqual([]);
  });
});
