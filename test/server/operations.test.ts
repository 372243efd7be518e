import { describe, expect, it } from 'vitest';
import { STORES } from '../support/stores.ts';
import { openApi, pagesOf } from './api.ts';

describe.each(STORES)('on $kind', ({ create }) => {
  it('pages the lists by range, past expired entries and a range that is on both', async () => {
    const { call, ward, clock } = await openApi(await create());
    await Promise.all(
      Array.from({ length: 110 }, (_, host) =>
        ward.lists.add('deny', `198.51.100.${host}`, { actor: 'a', duration: '1m' }),
      ),
    );
    const entries = [
      ['deny', '192.0.2.0/24'],
      ['allow', '203.0.113.0/24'],
      ['deny', '203.0.113.0/24'],
    ];
    for (const [list, range] of entries) expect((await call(`POST /lists/${list}`, { range })).json.added).toBe(true);
    clock.pass('1m');
    expect((await pagesOf(call, '/lists')).map(({ list, range }) => [list, range])).toEqual(entries);
    expect((await call('DELETE /lists/deny/192.0.2.0%2F24')).json).toEqual({ removed: true });
    expect(await pagesOf(call, '/lists?list=deny')).toMatchObject([{ range: '203.0.113.0/24', actor: 'the admin' }]);
  });

  it('shows deliveries as pending, then dead, and delivers one that is retried', async () => {
    const delivered = [];
    let isDown = true;
    const ban = ({ subject }) => (isDown ? Promise.reject(new Error('forum is down')) : delivered.push(subject));
    const { call, ward, clock } = await openApi({ ...(await create()), hooks: { ban } });
    for (const user of [1, 2, 3]) await ward.ban(`user:${user}`, { actor: 'ops' });
    await ward.flush();
    expect(await pagesOf(call, '/deliveries?status=pending&action=ban')).toHaveLength(3);
    expect(await pagesOf(call, '/deliveries?status=dead')).toEqual([]);
    while ((await pagesOf(call, '/deliveries?status=pending&action=ban')).length > 0) {
      clock.pass('1d');
      await call('POST /upkeep');
    }
    const dead = await pagesOf(call, '/deliveries?status=dead');
    expect(dead).toMatchObject([3, 2, 1].map((user) => ({ subject: `user:${user}`, error: 'forum is down' })));
    isDown = false;
    expect((await call(`POST /deliveries/${dead[1].id}/retry`)).status).toBe(202);
    await ward.flush();
    expect(delivered).toEqual(['user:2']);
  });
});

it('exports, erases and prunes, and lists the records of that', async () => {
  const { call, ward } = await openApi();
  for (const user of [1, 2, 3]) await ward.report(`user:${user}`, { type: 'spam', reason: '=cmd()' });
  expect((await call('GET /subjects/user:1/export')).json.records.ledger).toHaveLength(1);
  const { response } = await call('GET /subjects/user:2/export?format=csv&separator=;');
  expect(response.headers.get('content-type')).toMatch(/^text\/csv/);
  expect(await response.text()).toMatch(/;.*spam/);

  const erased = [];
  for (const user of [1, 2, 3]) erased.unshift((await call(`POST /subjects/user:${user}/erase`)).json.pseudonym);
  expect((await pagesOf(call, '/erasures')).map(({ pseudonym }) => pseudonym)).toEqual(erased);
  expect((await ward.standing('user:1')).score).toBe(0);

  await call('POST /prune', { dryRun: true });
  for (const reason of ['a', 'b', 'c']) await call('POST /prune', { reason });
  expect((await pagesOf(call, '/prunings')).map(({ reason }) => reason)).toEqual(['c', 'b', 'a']);
});
