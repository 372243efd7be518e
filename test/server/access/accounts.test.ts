import { describe, expect, it } from 'vitest';
import { SHARED_STORES, STORES } from '../../support/stores.ts';
import { openAdmin } from './support.ts';

const statusesOf = async (calls) => (await Promise.all(calls)).map(({ status }) => status);

describe.each(STORES)('in $kind', ({ create }) => {
  it('keeps the last admin, even when two remove each other at once', async () => {
    const { root } = await openAdmin({ ward: await create() });
    for (const name of ['one', 'two']) await root('POST /users', { name, role: 'admin' });
    const statuses = await statusesOf([root('DELETE /users/one'), root('PUT /users/two', { role: 'viewer' })]);
    expect(statuses.sort()).toEqual([200, 409]);
    expect((await root('GET /users')).json.items.filter(({ role }) => role === 'admin')).toHaveLength(1);
  });

  it('pages users and tokens by name, and names what is wrong', async () => {
    const { root } = await openAdmin({ ward: await create() });
    for (const path of ['/users', '/tokens']) {
      for (const name of ['c', 'A', 'b@example.com']) await root(`POST ${path}`, { name, role: 'viewer' });
      const { json: first } = await root(`GET ${path}?limit=2`);
      expect(first.items.map(({ name }) => name)).toEqual(['a', 'b@example.com']);
      expect((await root(`GET ${path}?after=${first.next}`)).json).toMatchObject({
        items: [{ name: 'c' }],
        next: null,
      });
      expect((await root(`GET ${path}?after=%00`)).json).toMatchObject({ status: 422, field: 'after' });
      expect((await root(`POST ${path}`, { name: 'a', role: 'admin' })).json).toMatchObject({
        status: 409,
        field: 'name',
      });
      for (const name of ['', 'token:a', 'user:1', '\u0430dmin', 'upkeep', 'x'.repeat(65)])
        expect((await root(`POST ${path}`, { name, role: 'admin' })).json).toMatchObject({
          status: 422,
          field: 'name',
        });
      expect((await root(`DELETE ${path}/%00`)).json).toMatchObject({ status: 404, field: 'name' });
    }
  });
});

it.each(SHARED_STORES)('applies a revocation at once on every server that shares $kind', async ({ create }) => {
  const ward = await create();
  const [here, there] = [await openAdmin({ ward }), await openAdmin({ ward })];
  const { token } = (await here.root('POST /tokens', { name: 'shop', role: 'viewer' })).json;
  const byToken = there.browser();
  await byToken('POST /session', { token });
  const [removed, locked, lowered] = await Promise.all(
    ['removed', 'locked', 'lowered'].map((name) => there.signedIn(name, 'moderator')),
  );
  const callers = [there.bearer(token), byToken, removed, locked];
  expect(await statusesOf(callers.map((call) => call('GET /cases')))).toEqual([200, 200, 200, 200]);

  await here.root('DELETE /tokens/shop');
  await here.root('DELETE /users/removed');
  await here.root('POST /users', { name: 'removed', role: 'admin' });
  await here.root('POST /users/locked/lock-out');
  await here.root('PUT /users/lowered', { role: 'viewer' });
  expect(await statusesOf(callers.map((call) => call('GET /cases')))).toEqual([401, 401, 401, 401]);
  expect(await lowered('POST /subjects/user:9/clear')).toMatchObject({ status: 403 });
});

it('shows a token once, ends it on time, and keeps it apart from a user of its name', async () => {
  const { root, bearer, signedIn, clock, everythingStored } = await openAdmin();
  const { token } = (await root('POST /tokens', { name: 'ops', role: 'moderator', duration: '1h' })).json;
  for (const [call, actor] of [
    [bearer(token), 'token:ops'],
    [await signedIn('ops', 'moderator'), 'ops'],
  ]) {
    const { json } = await call('POST /cases', { subject: `user:${actor}`, reason: 'a look' });
    expect(JSON.stringify(json)).toContain(`"${actor}"`);
  }
  expect((await root('GET /tokens')).json.items).toMatchObject([{ name: 'ops', usedAt: clock() }]);
  expect(await everythingStored()).not.toContain(token.slice(4));
  clock.pass('1h');
  expect(await bearer(token)('GET /session')).toMatchObject({ status: 401 });
});

it('keeps a user who is tied to a subject from deciding about it', async () => {
  const { root, ward, signedIn } = await openAdmin();
  const call = await signedIn('ops', 'admin');
  await root('PUT /users/ops', { subject: 'user:42' });
  for (const [subject, status] of [
    ['user:42', 409],
    ['ip:203.0.113.9', 422],
    ['token:ops', 422],
  ])
    expect((await root('POST /users', { name: 'other', role: 'viewer', subject })).json).toMatchObject({
      status,
      field: 'subject',
    });
  expect((await call('GET /session')).json).toMatchObject({ name: 'user:42', user: 'ops' });

  const { id } = await ward.cases.open('user:42', { actor: 'colleague', reason: 'reported' });
  expect((await call(`POST /cases/${id}/claim`)).json.detail).toContain('their own case');
  await ward.ban('user:42', { actor: 'colleague', reason: 'fraud' });
  const appeal = await ward.appeals.file('user:42', { text: 'Not me.' });
  expect((await call(`POST /appeals/${appeal.id}/decision`, { outcome: 'uphold' })).json.detail).toContain(
    'own appeal',
  );
  const own = ['clear', 'release', 'erase'].map((action) => call(`POST /subjects/user%3A42/${action}`));
  expect(await statusesOf(own)).toEqual([403, 403, 403]);
  const pending = await ward.cases.open('user:42', { actor: 'colleague', reason: 'again', track: 'ai' });
  await ward.flags.flag('post:1', { owner: 'user:42' });
  const sideways = [
    call('POST /signals', { subject: 'user:42', signals: [{ type: 'trusted', points: -30 }] }),
    call(`POST /cases/${pending.id}/priority`, { priority: 'low' }),
    call('POST /flags', { record: 'post:1', owner: 'user:43' }),
    call('POST /flags/post:1/decision', { outcome: 'clear' }),
    call('DELETE /flags/post:1'),
  ];
  expect(await statusesOf(sideways)).toEqual([403, 403, 403, 403, 403]);
  expect(await call('POST /subjects/user:43/clear')).toMatchObject({ status: 200 });

  await root('POST /subjects/user:42/erase');
  expect((await call('GET /session')).json).toMatchObject({ name: 'ops', role: 'admin' });
});
