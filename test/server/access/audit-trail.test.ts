import { expect, it } from 'vitest';
import { TRAIL } from '../../../src/access/tables.ts';
import { STORES } from '../../support/stores.ts';
import { START } from '../../support/ward.ts';
import { ADMIN_TOKEN, openAdmin, PASSWORD, secretOf } from './support.ts';

const briefly = ({ json }) => json.items.map(({ actor, action, outcome }) => `${actor} ${action} ${outcome}`);

it('records what people do and try, and neither reads nor the reports of programs', async () => {
  const { root, signedIn, bearer, clock } = await openAdmin();
  const { token } = (await root('POST /tokens', { name: 'shop', role: 'service' })).json;
  const call = await signedIn('ops', 'moderator');
  clock.pass('1m');
  const hit = ['POST /hits', { subject: 'user:9' }];
  expect((await bearer(token)(...hit)).response.ok).toBe(true);
  await call(...hit);
  await call('GET /cases');
  await call('POST /subjects/user:9/ban', { reason: 'fraud', duration: '7d' });
  await call('POST /subjects/user:9/ban', { duration: 'soon' });
  await call('POST /subjects/user:9/erase');
  await root('GET /subjects/user:9/export');
  await call('DELETE /session');

  const trail = await root(`GET /audit-trail?from=${START + 1}`);
  expect(briefly(trail).reverse()).toEqual([
    'ops reportHit done',
    'ops banSubject done',
    'ops banSubject failed',
    'ops eraseSubject denied',
    'token:WARDLINE_ADMIN_TOKEN exportSubject done',
    'ops signOut done',
  ]);
  expect(trail.json.items.at(-2)).toMatchObject({
    at: clock(),
    role: 'moderator',
    via: 'session',
    address: '198.51.100.7',
    subject: 'user:9',
    details: { duration: '7d' },
  });
  expect(briefly(await root('GET /audit-trail?actor=ops&outcome=denied'))).toEqual(['ops eraseSubject denied']);
  expect(briefly(await root(`GET /audit-trail?action=signIn&to=${START}`))).toEqual(['ops signIn done']);
  const { json: first } = await root('GET /audit-trail?subject=user:9&limit=3');
  const { json: second } = await root(`GET /audit-trail?subject=user:9&after=${first.next}`);
  expect([...first.items, ...second.items]).toEqual(trail.json.items.slice(1));
  for (const field of ['after', 'actor', 'action', 'subject', 'from'])
    expect((await root(`GET /audit-trail?${field}=%00`)).json).toMatchObject({ status: 422, field });
});

it('holds no secret, not even a password that was typed as the name', async () => {
  const { root, browser, everythingStored } = await openAdmin();
  await root('POST /users', { name: 'ops', role: 'viewer', password: PASSWORD });
  const link = secretOf((await root('POST /users/ops/link')).json);
  await browser()('POST /session', { name: 'ops', password: 'nearly-the-password' });
  await browser()('POST /session', { name: 'misplaced-password', password: '' });
  await browser()('POST /session', { token: ADMIN_TOKEN });
  expect(briefly(await root('GET /audit-trail?outcome=denied'))).toEqual([
    'anonymous signIn denied',
    'ops signIn denied',
  ]);
  const stored = await everythingStored();
  for (const secret of [PASSWORD, link, 'nearly-the', 'misplaced', ADMIN_TOKEN]) expect(stored).not.toContain(secret);
});

it.each(STORES)('cannot be changed in $kind, and outlives an erasure under the pseudonym', async ({ create }) => {
  const { root, engine, ward, clock, everythingStored } = await openAdmin({ ward: await create() });
  await root('POST /subjects/user:zq7/ban', { reason: 'fraud' });
  for (const change of [(within) => within.update(TRAIL, {}, { actor: 'else' }), (within) => within.remove(TRAIL, {})])
    await expect(engine.store.transaction(change)).rejects.toThrow(/append-only/);

  const { pseudonym } = (await root('POST /subjects/user:zq7/erase')).json;
  const { json } = await root(`GET /audit-trail?subject=${pseudonym}`);
  expect(json.items.map(({ action }) => action)).toEqual(['eraseSubject', 'banSubject']);
  expect(await everythingStored()).not.toContain('user:zq7');
  clock.pass('3y');
  expect((await ward.privacy.prune({ actor: 'ops' })).kinds.auditTrail.removed).toBe(2);
});
