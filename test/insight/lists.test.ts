import { describe, expect, it } from 'vitest';
import { cursorOf } from '../../src/engine/insight/cursor.ts';
import { openApi } from '../server/api.ts';
import { times } from '../support/site.ts';
import { STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard, START } from '../support/ward.ts';

const OPS = { actor: 'ops' };
const SPAM = { type: 'spam', points: 1 };
const subjectsOf = (items) => items.map(({ subject }) => subject);

async function allOf(call, path, limit) {
  const all = [];
  for (let after = ''; ; ) {
    const { json } = await call(`GET ${path}${path.includes('?') ? '&' : '?'}limit=${limit}${after}`);
    all.push(...json.items);
    if (json.next === null) return all;
    expect(json.items).toHaveLength(limit);
    after = `&after=${json.next}`;
  }
}

describe.each(STORES)('on $kind', ({ create }) => {
  const open = async (policy) => openApi({ ...(await create()), policy });

  it('lists subjects 20 a page, with when they were seen and where they stand', async () => {
    const { ward, clock, call } = await open({ activity: { pack: 'forum' } });
    await Promise.all(times(25, (id) => ward.report(`user:${100 + id}`, SPAM)));
    clock.pass(5000);
    await ward.report('user:100', { type: 'jailbreak', points: 55 }, { track: 'ai' });
    await ward.ai.screen('Hello', { subject: 'guest:1' });
    await ward.activity.emit('user.email_changed', { user: { id: 0 } });

    const { json } = await call('GET /subjects');
    expect(json.items).toHaveLength(20);
    expect(json.items.slice(0, 3)).toMatchObject([
      { subject: 'guest:1', firstSeen: START + 5000, standings: [] },
      { subject: 'user:0', firstSeen: START + 5000, lastSeen: START + 5000 },
      {
        subject: 'user:100',
        firstSeen: START,
        lastSeen: START + 5000,
        standings: [{ state: 'restricted' }, { state: 'trusted' }],
      },
    ]);
    expect(subjectsOf(await allOf(call, '/subjects', 4))).toEqual([
      'guest:1',
      'user:0',
      ...times(25, (id) => `user:${100 + id}`),
    ]);
  });

  it('finds a subject by whatever is pasted into the box, whole matches first', async () => {
    const { ward, call } = await open();
    const odd = ['user:%_', 'user:😀', 'user:ｚ', 'user-group:7'];
    const known = ['user:42', 'user:420', 'team:42', 'team:421', 'ip:203.0.113.9', 'ip:2001:db8:1:2::7', ...odd];
    for (const subject of known) await ward.report(subject, SPAM);
    const { id } = await ward.cases.open('user:9', { ...OPS, reason: 'a look' });
    const wanted = {
      42: ['team:42', 'user:42', 'team:421', 'user:420'],
      ' user:42 ': ['user:42', 'user:420'],
      tea: ['team:42', 'team:421'],
      'user:': ['user:%_', 'user:42', 'user:420', 'user:9', 'user:ｚ', 'user:😀'],
      7: ['user-group:7'],
      '%': ['user:%_'],
      '203.0.': ['ip:203.0.113.9'],
      '203.0.113.9:51234': ['ip:203.0.113.9'],
      '::ffff:cb00:7109': ['ip:203.0.113.9'],
      '[2001:0DB8:1:2:aaaa::1]:443': ['ip:2001:db8:1:2::'],
      '2001:DB8:1': ['ip:2001:db8:1:2::'],
      [id]: ['user:9'],
      nobody: [],
    };
    for (const [q, subjects] of Object.entries(wanted))
      for (const limit of [1, 20])
        expect(subjectsOf(await allOf(call, `/subjects?q=${encodeURIComponent(q)}`, limit)), q).toEqual(subjects);
    expect((await ward.insight.search({ q: id })).records).toEqual([
      { kind: 'case', id, subject: 'user:9', status: 'pending' },
    ]);
    expect(await ward.insight.search({ q: '192.0.2.1' })).toMatchObject({ items: [], subject: 'ip:192.0.2.1' });
  });

  it('pages a timeline over all tracks with the marks that explain gives', async () => {
    const { ward, clock, call } = await open({ tracks: { default: { includes: { ai: 0.5 } } } });
    await ward.report('user:1', { type: 'old', points: 30 });
    await ward.clear('user:1', OPS);
    for (const type of ['spam', 'wrong', 'spam', 'wrong']) {
      clock.pass('1m');
      await ward.report('user:1', { type, severity: type === 'wrong' ? 'fatal' : 'soft' });
      await ward.report('user:1', { type: 'jailbreak' }, { track: 'ai' });
    }
    await ward.undo({ detector: 'wrong', from: START, ...OPS });

    const { timeline } = await ward.explain('user:1', { limit: 100 });
    expect(timeline.filter(({ voided }) => voided).map(({ type, kind }) => type ?? kind)).toEqual(
      expect.arrayContaining(['old', 'wrong', 'verdict']),
    );
    for (const limit of [1, 3, 200])
      expect(await allOf(call, '/subjects/user:1/timeline', limit)).toMatchObject(timeline);
    expect(await allOf(call, '/subjects/user:1/timeline?kind=verdict', 1)).toMatchObject([{ voided: true }]);
    expect(await allOf(call, '/subjects/user:1/timeline?kind=signal&track=ai', 3)).toHaveLength(4);
  });

  it('pages the verdicts in force through ties, and filters them', async () => {
    const { ward, clock, call } = await open();
    await ward.ban('user:over', { ...OPS, duration: '1m' });
    await ward.ban('user:freed', OPS);
    await ward.release('user:freed', { ...OPS, bans: true });
    clock.pass('2m');
    for (const id of [1, 2, 3]) await ward.ban(`user:${id}`, OPS);
    await ward.ban('user:2', { ...OPS, track: 'ai' });
    await ward.report('ip:203.0.113.9', { type: 'probe' });
    await ward.report('ip:203.0.113.8', { type: 'sql_injection', severity: 'hard' });

    const addresses = ['ip:203.0.113.9', 'ip:203.0.113.8'];
    for (const limit of [1, 2, 50]) {
      const listed = async (query) => subjectsOf(await allOf(call, `/verdicts${query}`, limit));
      expect(await listed('')).toEqual(['user:3', 'user:2', 'user:2', 'user:1', ...addresses]);
      expect(await listed('?source=rule')).toEqual(addresses);
      expect(await listed('?outcome=ban&track=http')).toEqual([addresses[1]]);
    }
  });
});

it('feeds what another instance writes, each entry once', async () => {
  const store = tempStore();
  const { ward: other } = await openWard({ store });
  const { call } = await openApi({ store });
  await other.report('user:0', SPAM);
  let { json } = await call('GET /feed');
  expect(json).toMatchObject({ items: [{ subject: 'user:0', door: 'accounts', type: 'spam' }], behind: false });

  await other.lists.add('deny', '192.0.2.0/24', OPS);
  for (const id of [1, 2, 3, 4]) await other.report(`user:${id}`, SPAM);
  const seen = [];
  do {
    ({ json } = await call(`GET /feed?limit=2&after=${json.next}`));
    seen.unshift(...json.items);
  } while (json.behind);
  expect(subjectsOf(seen)).toEqual(['user:4', 'user:3', 'user:2', 'user:1']);
  expect((await call(`GET /feed?after=${json.next}`)).json).toEqual({ items: [], next: json.next, behind: false });
});

it.each([
  ['/overview?period=1y', 'period'],
  ['/feed?after=nonsense', 'after'],
  [`/feed?after=${cursorOf('text')}`, 'after'],
  [`/subjects?after=${cursorOf(1, '\0')}`, 'after'],
  [`/verdicts?after=${cursorOf(1)}`, 'after'],
  ['/verdicts?track=nowhere', 'track'],
  ['/subjects?q=%00', 'q'],
  [`/subjects?q=${'x'.repeat(300)}`, 'q'],
  ['/subjects?limit=201', 'limit'],
  ['/subjects/nobody/curve', 'subject'],
])('refuses bad input %#, naming its field', async (path, field) => {
  const { call } = await openApi();
  expect(await call(`GET ${path}`)).toMatchObject({ status: 422, json: { field } });
});
