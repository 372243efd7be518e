import { EventEmitter } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openDatabase } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { ANN, MODERATOR, openForum } from './forum.ts';

const withRule = (rule, activity) =>
  openForum({ rules: { ping: { on: 'ping', subject: 'user', ...rule } } }, { activity });

describe('rules', () => {
  test.each([
    [{ is: true }, [true, 'true'], [false, undefined]],
    [{ isNot: 'a' }, ['b', undefined], ['a']],
    [{ above: 1, below: 3 }, [2, '2.5'], [1, 3, 'x', undefined]],
    [{ exists: false }, [null, undefined], [0, '']],
    [{ sameAs: 'user' }, [1, '1', { id: 1n }], [2, undefined]],
    [{ differsFrom: 'user' }, [2, 'system'], [{ id: 1 }, undefined]],
  ])('the condition %j', async (condition, passing, failing) => {
    const { emit } = await withRule({ when: [{ path: 'value', ...condition }] });
    for (const value of passing) expect(await emit('ping', { user: 1, value })).toEqual({ outcome: 'recorded' });
    for (const value of failing) expect(await emit('ping', { user: 1, value })).toMatchObject({ why: 'condition' });
  });

  test('an event with no subject is skipped, counted and warned of', async () => {
    const { emit, counts, warnings } = await withRule({ points: 1 });
    const users = [null, {}, '', 'undefined', 1.5, true, 'a\nb', 'x'.repeat(300), Object.create({ id: 1 })];
    for (const user of users) expect(await emit('ping', { user })).toMatchObject({ why: 'no_subject' });
    await emit('post.hidden', { post: { id: 1, user: null }, actor: MODERATOR });
    expect(counts().skipped).toEqual({ no_subject: users.length + 1 });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('found no subject at "user"') }]);
  });

  test('an event with no payload has no subject', async () => {
    const { emit, counts } = await withRule({ points: 1 });
    for (const payload of [undefined, null]) expect(await emit('ping', payload)).toMatchObject({ why: 'no_subject' });
    expect(counts().skipped).toEqual({ no_subject: 2 });
  });

  test('a path reaches no prototype, and an id chooses no type', async () => {
    const inherited = await withRule({ subject: 'user.constructor.name' });
    expect(await inherited.emit('ping', { user: {} })).toMatchObject({ why: 'no_subject' });
    const { emit, score } = await withRule({ points: 3, subjectType: 'team' });
    for (const user of ['ip:203.0.113.9', 'acme', 'team:acme']) await emit('ping', { user });
    expect([await score('ip:203.0.113.9'), await score('team:acme')]).toEqual([0, 6]);
  });

  test('a rule in monitor mode is recorded, and changes nothing live', async () => {
    const { post, ward, score, points, footprints } = await openForum({ rules: { post_hidden: { mode: 'monitor' } } });
    const signals = [];
    ward.on('signal', ({ monitored }) => signals.push(monitored));
    await post('hidden', 1);
    expect([await score(), await points(), signals]).toEqual([0, 0, [true]]);
    expect(await footprints('user:1')).toMatchObject([{ monitored: true, points: 5 }]);
    await post('deleted', 1);
    expect(await score()).toBe(10);
  });

  test('a monitored reversal refunds nothing, and a rule that is off records nothing', async () => {
    const { post, score } = await openForum({
      rules: { post_restored: { mode: 'monitor' }, post_deleted: { mode: 'off' } },
    });
    for (const verb of ['hidden', 'restored']) await post(verb, 1);
    expect([await post('deleted', 1), await score()]).toMatchObject([{ why: 'no_rule' }, 5]);
  });

  test.each([
    [{ rules: { a: { points: 1 } } }, /needs "on".*needs "subject"/s],
    [{ rules: { a: { on: 'a', subject: 'a..b' } } }, /not a dotted path/],
    [{ rules: { a: { on: 'a', subject: 'a', once: true } } }, /once: needs "object"/],
    [{ rules: { login: { marker: 'suspenson' } } }, /login.marker: .*Did you mean "suspension"/],
    [{ rules: { login: { track: 'defualt' } } }, /is not a track/],
    [{ rules: { login: { decay: 'fast' } } }, /is not a known decay/],
    [{ rules: { login: { when: [{ path: 'a' }] } } }, /tests nothing/],
    [{ rules: { post_restored: { reverses: ['post_hiden'] } } }, /Did you mean "post_hidden"/],
    [{ rules: { post_restored: { reverses: ['suspension'] } } }, /both have an "object"/],
    [{ rules: { post_restored: { points: -5 } } }, /takes no points/],
    [{ context: { resolvers: ['dns.example'] } }, /not an IP address/],
  ])('the policy %j is refused', (activity, message) => expect(openForum(activity)).rejects.toThrow(message));

  test('wrong arguments get errors that name them', async () => {
    const { emit, listen, footprints } = await openForum();
    await expect(emit('a', 'text')).rejects.toMatchObject({ field: 'payload' });
    await expect(emit('a', {}, { req: {} })).rejects.toMatchObject({ field: 'req' });
    await expect(emit('a', {}, { request: 'GET /' })).rejects.toMatchObject({ field: 'request' });
    await expect(footprints('user:1', { limit: 0 })).rejects.toMatchObject({ field: 'limit' });
    expect(() => listen({})).toThrow(/emitter/);
    await expect(openWard({ activity: { markers: { a: 1 } } })).rejects.toMatchObject({ field: 'activity.markers.a' });
  });
});

describe("the host's functions", () => {
  const fail = () => {
    throw new Error('no database');
  };

  test('a marker gives the points', async () => {
    const markers = { links: async ({ payload }) => payload.links * 2 };
    const { emit, score } = await withRule({ marker: 'links' }, { markers });
    await emit('ping', { user: 1, links: 4 });
    expect(await score()).toBe(8);
  });

  test.each([
    ['marker_failed', { markers: { own: fail } }],
    ['marker_failed', { markers: { own: async () => Number.NaN } }],
    ['hook_failed', { beforeStore: fail }],
    ['hook_failed', { beforeStore: (footprint) => Object.assign(footprint, { points: 'many' }) }],
    ['hook_failed', { exempt: async () => fail() }],
  ])('%s skips the event: %#', async (why, code) => {
    const { emit, counts, warnings, footprints } = await withRule(
      { marker: 'own' },
      { markers: { own: () => 1 }, ...code },
    );
    expect(await emit('ping', { user: 1 })).toMatchObject({ outcome: 'skipped', why });
    expect([counts().skipped, warnings.length, await footprints('user:1')]).toEqual([{ [why]: 1 }, 1, []]);
  });

  test('a marker that never answers holds up neither other subjects nor, for long, its own', async () => {
    const { emit, login } = await withRule({ marker: 'stuck' }, { markers: { stuck: () => new Promise(() => {}) } });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const own = [emit('ping', { user: 1 }), login(1)];
    expect(await login(2)).toEqual({ outcome: 'recorded' });
    await vi.advanceTimersByTimeAsync(5000);
    expect(await Promise.all(own)).toMatchObject([{ why: 'marker_failed' }, { outcome: 'recorded' }]);
  });

  test('beforeStore changes or drops a footprint, and exempt spares a subject', async () => {
    const beforeStore = (footprint) => {
      footprint.points *= 3;
      footprint.attributes = { board: 'sales', token: 'abc' };
      return footprint.subject !== 'user:2';
    };
    const { emit, footprints } = await withRule(
      { points: 2 },
      { beforeStore, exempt: (subject) => subject === 'user:3' },
    );
    const results = await Promise.all([1, 2, 3].map((user) => emit('ping', { user })));
    expect(results).toMatchObject([{ outcome: 'recorded' }, { why: 'vetoed' }, { why: 'exempt' }]);
    expect(await footprints('user:1')).toMatchObject([
      { points: 6, attributes: { board: 'sales', token: '[redacted]' } },
    ]);
  });
});

describe('an emitter', () => {
  const removal = () => ({ post: { id: 1, user: { ...ANN } }, actor: MODERATOR });

  test('is heard in order, as its payloads were at the time', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 20, 5));
    const rules = { post_hidden: { marker: 'slow' } };
    const { listen, ward, score, footprints } = await openForum({ rules }, { activity: { markers: { slow } } });
    const bus = new EventEmitter();
    listen(bus, { describe: (_event, { post }) => ({ id: post.id }) });
    const payload = removal();
    for (const event of ['post.hidden', 'post.hidden', 'post.restored']) bus.emit(event, payload);
    payload.post.user.id = 2;
    await ward.flush();
    expect([await score(), (await footprints('user:1')).length]).toEqual([0, 2]);
  });

  test('is followed across policies, and let go of', async () => {
    const { listen, ward } = await openForum();
    const [bus, stopped] = [new EventEmitter(), new EventEmitter()];
    listen(bus);
    listen(stopped)();
    await ward.setPolicy({ activity: { rules: { ping: { on: 'ping', subject: 'user' } } } });
    expect([bus.eventNames(), stopped.eventNames()]).toEqual([['ping'], []]);
    await ward.close();
    expect(bus.eventNames()).toEqual([]);
  });

  test('is never thrown at, whatever it emits', async () => {
    const { listen, ward, counts } = await openForum();
    const bus = new EventEmitter();
    listen(bus);
    bus.emit('user.login');
    bus.emit('post.restored', {
      get post() {
        throw new Error('not loaded');
      },
    });
    await ward.flush();
    expect(counts().skipped).toEqual({ no_subject: 1, invalid_event: 1 });
  });

  test('is not broken by an outage, which a direct call hears of and the flood gate lets through', async () => {
    const store = tempStore();
    const { listen, ward, counts, warnings, post, admitPost } = await openForum({}, { store, lockTimeout: '50ms' });
    const bus = new EventEmitter();
    listen(bus);
    const database = openDatabase(store);
    database.exec('BEGIN IMMEDIATE');
    bus.emit('post.hidden', removal());
    await expect(post('hidden', 2)).rejects.toMatchObject({ code: 'store_locked' });
    expect(await admitPost('user:1')).toMatchObject({ allowed: true, fallback: true });
    database.close();
    await ward.flush();
    expect([counts().skipped, warnings[0].code]).toEqual([{ store_failed: 1 }, 'signals_dropped']);
  });
});
