import connect from 'connect';
import { describe, expect, it, vi } from 'vitest';
import { routeGuard } from '../../src/adapters/node.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { StoreError } from '../../src/core/errors.ts';
import { FRAMEWORKS, serve } from '../support/site.ts';
import { openWard } from '../support/ward.ts';

const subject = ({ headers }) => headers['x-user'] && `user:${headers['x-user']}`;
const spam = (points) => ({ type: 'spam', points });

async function openRoute(options, { framework = 'node:http', ...wardOptions } = {}) {
  const opened = await openWard(wardOptions);
  const protect = routeGuard(opened.ward, { subject, ...options });
  const { send } = await serve(FRAMEWORKS[framework](protect, (_req, res) => res.end('Posted')));
  const statusFor = async (user) => (await send('/post', { headers: user ? { 'x-user': user } : {} })).status;
  return { ...opened, statusFor };
}

describe.each(Object.keys(FRAMEWORKS))('on %s', (framework) => {
  it('refuses a state and those worse, until the account recovers', async () => {
    const { ward, clock, statusFor } = await openRoute({ state: 'restricted' }, { framework });
    for (const points of [49, 50, 80]) await ward.report(`user:${points}`, spam(points));
    expect(await Promise.all([undefined, 'new', '49', '50', '80'].map(statusFor))).toEqual([200, 200, 200, 403, 403]);
    clock.pass('14d');
    expect(await statusFor('50')).toBe(200);
  });

  it.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(new Error('no session'))],
    ['gives no kind', () => '42'],
  ])('answers 500 and warns when subject %s', async (_how, subject) => {
    const { statusFor, warnings } = await openRoute({ subject }, { framework });
    expect(await statusFor()).toBe(500);
    expect(warnings).toMatchObject([{ code: 'guard_failed' }]);
  });
});

it('by default refuses only a ban, while it lasts', async () => {
  const { ward, clock, statusFor } = await openRoute({ subject: async (req) => subject(req) });
  await ward.report('user:1', spam(100));
  await ward.ban('user:2', { actor: 'ops', duration: '2m' });
  expect([await statusFor('1'), await statusFor('2')]).toEqual([200, 403]);
  clock.pass('2m');
  expect(await statusFor('2')).toBe(200);
});

it('reads only the track that it names', async () => {
  const { ward, statusFor } = await openRoute({ track: 'ai' });
  await ward.ban('user:1', { actor: 'ops' });
  await ward.ban('user:2', { actor: 'ops', track: 'ai' });
  expect([await statusFor('1'), await statusFor('2')]).toEqual([200, 403]);
});

it.each([
  ['monitor', [200, 403]],
  ['off', [200, 200]],
])('in the mode %s answers a score and a ban by hand with %j', async (mode, statuses) => {
  const { ward, statusFor } = await openRoute({ state: 'restricted' });
  await ward.report('user:1', spam(60));
  await ward.ban('user:2', { actor: 'ops' });
  await ward.setPolicy({ mode });
  expect([await statusFor('1'), await statusFor('2')]).toEqual(statuses);
});

it.each([
  [undefined, 200],
  ['refuse', 503],
])('with outage set to %s answers %i while the store cannot be read', async (outage, status) => {
  const { ward, statusFor, warnings } = await openRoute({ outage });
  const { store } = runtimeOf(ward).engine;
  vi.spyOn(store, 'find').mockRejectedValue(new StoreError('store_unavailable', 'The disk is gone.'));
  expect([await statusFor('1'), await statusFor()]).toEqual([status, 200]);
  expect(warnings).toMatchObject([{ code: 'store_unavailable' }]);
});

it('does not take a store error inside subject for an outage', async () => {
  const { statusFor } = await openRoute({
    subject: () => Promise.reject(new StoreError('store_unavailable', 'Locked.')),
  });
  expect(await statusFor('1')).toBe(500);
});

it('leaves alone an answer that a timeout gave while it was reading', async () => {
  const { ward } = await openWard();
  await ward.ban('user:1', { actor: 'ops' });
  const protect = vi.fn(routeGuard(ward, { subject: () => 'user:1' }));
  const timeout = (_req, res, next) => {
    next();
    res.writeHead(504).end('Too slow');
  };
  const { send } = await serve(connect().use(timeout).use(protect));
  expect(await send('/')).toMatchObject({ status: 504, text: 'Too slow' });
  expect(protect).toHaveResolved();
});

it.each([
  [{ state: 'restrictd' }, 'state'],
  [{ state: 'trusted' }, 'state'],
  [{ track: 'forum' }, 'track'],
  [{ outage: 'local' }, 'outage'],
  [{ subject: 'user:1' }, 'subject'],
])('refuses %j at once', async (options, field) => {
  const { ward } = await openWard();
  expect(() => routeGuard(ward, { subject, ...options })).toThrow(expect.objectContaining({ field }));
});
