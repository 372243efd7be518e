import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/core/duration.ts';
import { STORES } from '../support/stores.ts';
import { ANN, MODERATOR, openForum } from './forum.ts';

describe.each(STORES)('the forum pack on $kind', ({ create }) => {
  const open = async (activity, options) => openForum(activity, { ...(await create()), ...options });

  test('a member who hides and deletes her own posts and discussions is left alone', async () => {
    const { post, emit, score, footprints, warnings } = await open();
    for (let id = 1; id <= 20; id++) {
      await post('hidden', id, ANN);
      await post('deleted', id, { id: '1' });
      await emit('discussion.deleted', { discussion: { id, user: ANN, commentCount: 9 }, actor: ANN });
    }
    expect([await score(), await footprints('user:1'), warnings]).toEqual([0, [], []]);
  });

  test('a deletion by nobody known is not held against the author', async () => {
    const { post } = await open();
    expect(await post('deleted', 1, null)).toMatchObject({ outcome: 'skipped', why: 'condition' });
  });

  test('hiding and then deleting costs one deletion, and restoring refunds it', async () => {
    const { post, score, points, footprints } = await open();
    await post('hidden', 7);
    expect(await score()).toBe(5);
    await post('deleted', 7);
    await post('hidden', 7);
    await post('hidden', 8);
    expect(await score()).toBe(15);
    await post('restored', 7);
    await post('restored', 7);
    expect([await score(), await points()]).toEqual([5, 5]);
    expect((await footprints('user:1')).reverse().slice(0, 3)).toMatchObject([
      { rule: 'post_hidden', points: 5, counted: 0, limitedBy: null, actor: 'user:9' },
      { rule: 'post_deleted', points: 5, counted: 0, limitedBy: 'once' },
      { rule: 'post_hidden', points: 0, limitedBy: 'once' },
    ]);
    await post('hidden', 7);
    expect(await score()).toBe(10);
  });

  test('an author cannot refund herself, and a discussion is not the post with its id', async () => {
    const { post, emit, score } = await open();
    await post('hidden', 7);
    await post('restored', 7, ANN);
    await emit('discussion.restored', { discussion: { id: 7, user: ANN }, actor: MODERATOR });
    expect(await score()).toBe(5);
  });

  test('restoring the posts ends the restriction that they brought', async () => {
    const calls = [];
    const hooks = { restrict: () => calls.push('restrict'), unrestrict: () => calls.push('unrestrict') };
    const { post, ward } = await open({}, { hooks });
    const ids = [1, 2, 3, 4, 5];
    await Promise.all(ids.map((id) => post('deleted', id)));
    await ward.flush();
    await Promise.all(ids.map((id) => post('restored', id)));
    await ward.flush();
    expect([calls, (await ward.standing('user:1')).state]).toEqual([['restrict', 'unrestrict'], 'trusted']);
  });

  test('credit cannot be farmed by logins, edits, posts or approvals', async () => {
    const { post, login, points, clock, summary } = await open();
    for (let id = 1; id <= 10; id++) await Promise.all([login(1), post('created', id, ANN), post('approved', id, ANN)]);
    expect(await points()).toBe(-3);
    expect((await summary('user:1')).reputation).toBeLessThan(0.5);
    clock.pass('23h');
    await login(1);
    expect(await points()).toBe(-3);
    clock.pass('1h');
    await Promise.all([login(1), post('edited', 1, ANN), post('approved', 1), post('approved', 2)]);
    expect(await points()).toBe(-14);
  });

  test.each([
    [undefined, 10],
    [1, 10],
    [2, 12],
    [500, 30],
  ])('a deleted discussion with %s comments costs %i', async (commentCount, expected) => {
    const { emit, score } = await open();
    await emit('discussion.deleted', { discussion: { id: 1, user: ANN, commentCount }, actor: MODERATOR });
    expect(await score()).toBe(expected);
  });

  test.each([
    [0.01, 47],
    [1, 47],
    [2, 65],
    [7, 98],
    [30, 136],
    [365, 201],
  ])('a suspension of %s days costs %i', async (days, expected) => {
    const { emit, score, clock } = await open();
    await emit('user.suspended', { user: ANN, days });
    await emit('user.suspended', { user: { id: 2, suspended_until: new Date(clock() + days * DAY - 5) } });
    expect([await score(), await score('user:2')]).toEqual([expected, expected]);
  });

  test.each([
    ['1h', 1],
    ['2d', 2],
    ['40d', 30],
  ])('a month of suspension that ends after %s scores as one of %i days', async (served, days) => {
    const { emit, score, points, clock } = await open();
    await emit('user.suspended', { user: ANN, days: 30 });
    await emit('user.suspended', { user: { id: 2 }, days });
    clock.pass(served);
    await emit('user.unsuspended', { user: ANN });
    await emit('user.unsuspended', { user: ANN });
    expect([await score(), await points()]).toEqual([await score('user:2'), await points('user:2')]);
    expect(await score()).toBeGreaterThan(0);
  });

  test('an unsuspension with no suspension, or after a clear, scores nothing', async () => {
    const { emit, score, points, ward } = await open();
    expect(await emit('user.unsuspended', { user: ANN })).toEqual({ outcome: 'recorded' });
    await emit('user.suspended', { user: ANN, days: 30 });
    await ward.clear('user:1', { actor: 'ops' });
    await emit('user.unsuspended', { user: ANN });
    expect([await score(), await points()]).toEqual([0, 0]);
  });

  test('a clear gives back the reputation', async () => {
    const { post, summary, ward } = await open();
    await post('approved', 1);
    const { reputation } = await summary('user:1');
    await post('deleted', 2);
    await ward.clear('user:1', { actor: 'ops' });
    expect((await summary('user:1')).reputation).toBeCloseTo(reputation);
  });

  test('moderators leave no footprints, but are still refunded', async () => {
    const { post, emit, score } = await open();
    await post('hidden', 1);
    const promoted = { post: { id: 1, user: { ...ANN, isModerator: true } }, actor: MODERATOR };
    expect(await emit('post.deleted', promoted)).toMatchObject({ why: 'exempt' });
    expect(await emit('post.restored', promoted)).toEqual({ outcome: 'recorded' });
    expect(await emit('post.restored', promoted)).toMatchObject({ why: 'exempt' });
    expect(await score()).toBe(0);
  });

  test('an event with an id counts once, also after its reversal', async () => {
    const { post, score, counts } = await open();
    const hide = () => post('hidden', 1, MODERATOR, { id: 'e1' });
    expect(await Promise.all([hide(), hide()])).toEqual([{ outcome: 'recorded' }, { outcome: 'repeat' }]);
    await post('restored', 1);
    await hide();
    expect([await score(), counts()]).toEqual([0, { recorded: 2, repeats: 2, skipped: {} }]);
  });
});
