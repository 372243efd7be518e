import { expect, it, onTestFinished } from 'vitest';
import { createForum } from '../../examples/forum/forum.js';
import { serve } from '../support/site.ts';
import { tempStore } from '../support/temp.ts';
import { START, testClock } from '../support/ward.ts';

const YEAR_AGO = START - 365 * 86_400_000;
const ROLL = [
  { id: 'first-moderator', joinedAt: YEAR_AGO, isModerator: true },
  { id: 'second-moderator', joinedAt: YEAR_AGO, isModerator: true },
  { id: 'regular', joinedAt: YEAR_AGO },
  { id: 'neighbour', joinedAt: YEAR_AGO },
  { id: 'spammer', joinedAt: START },
];

async function openForum() {
  const clock = testClock();
  const { app, ward, members } = await createForum(ROLL, { store: tempStore(), clock, background: false });
  onTestFinished(() => ward.close());
  const { send } = await serve(app);
  /** Sends a request as a member, waits for what follows from it, and lets a minute pass. */
  async function as(member, request, body) {
    const [method, path] = request.split(' ');
    const headers = { 'x-member': member, 'content-type': 'application/json' };
    const answer = await send(path, { method, headers, body: body && JSON.stringify(body) });
    await ward.flush();
    clock.pass('1m');
    return { status: answer.status, json: answer.headers['content-type']?.includes('json') && JSON.parse(answer.text) };
  }
  async function write(member, count) {
    const ids = [];
    while (ids.length < count) ids.push((await as(member, 'POST /posts', { text: 'Hello' })).json.id);
    return ids;
  }
  const stateOf = async (member) => (await ward.standing(`user:${member}`)).state;
  const queue = async () => (await as('first-moderator', 'GET /desk/cases')).json;
  return { ward, members, as, write, stateOf, queue };
}

it('a spammer is restricted, reviewed and banned', async () => {
  const { members, as, write, stateOf, queue } = await openForum();
  const posts = await write('spammer', 10);
  const remove = async (ids) => {
    for (const id of ids) await as('first-moderator', `DELETE /posts/${id}`);
  };

  await remove(posts.slice(0, 6));
  expect(await stateOf('spammer')).toBe('restricted');
  expect((await as('spammer', 'POST /posts', { text: 'More' })).status).toBe(403);
  expect(await queue()).toEqual([]);

  await remove(posts.slice(6));
  const [opened, ...others] = await queue();
  expect([opened, others]).toMatchObject([{ subject: 'user:spammer', origin: 'ladder' }, []]);
  expect(members.get('spammer').banned).toBe(false);

  await as('first-moderator', `POST /desk/cases/${opened.id}`, { outcome: 'ban', reason: 'adverts' });
  expect([await stateOf('spammer'), members.get('spammer').banned, await queue()]).toEqual(['banned', true, []]);
  const statement = (await as('spammer', 'GET /me/statement')).json;
  expect(statement).toMatchObject({ decision: 'ban', automatic: false, endsAt: null });
  expect(statement.text).toContain('Posts that moderators removed');
  expect(JSON.stringify(statement)).not.toContain('first-moderator');
});

it('a wrongly banned member appeals and is restored, with the hooks undone', async () => {
  const { members, as, stateOf, queue } = await openForum();
  await as('neighbour', 'POST /members/regular/reports', { reason: 'Looks like the spammer' });
  expect(await stateOf('regular')).toBe('trusted');
  await as('first-moderator', `POST /desk/cases/${(await queue())[0].id}`, { outcome: 'ban' });
  expect(members.get('regular')).toMatchObject({ muted: true, banned: true });
  expect(JSON.stringify((await as('regular', 'GET /me/statement')).json)).not.toContain('neighbour');

  await as('regular', 'POST /me/appeal', { text: 'That was somebody else.' });
  const [{ id }] = (await as('second-moderator', 'GET /desk/appeals')).json;
  const uphold = async (member) => (await as(member, `POST /desk/appeals/${id}`, { outcome: 'uphold' })).status;
  expect([await uphold('regular'), await uphold('first-moderator'), await uphold('second-moderator')]).toEqual([
    403, 409, 200,
  ]);

  expect(members.get('regular')).toMatchObject({ muted: false, banned: false });
  expect(await stateOf('regular')).toBe('trusted');
  expect((await as('regular', 'POST /posts', { text: 'Thank you' })).status).toBe(201);
});

it('a good member who deletes their own posts is left alone', async () => {
  const { ward, members, as, write, queue } = await openForum();
  for (const id of await write('regular', 15)) expect((await as('regular', `DELETE /posts/${id}`)).status).toBe(204);
  expect(await ward.standing('user:regular')).toMatchObject({ state: 'trusted', score: 0, flaggedAt: null });
  expect([members.get('regular').muted, await queue()]).toEqual([false, []]);
  expect((await as('regular', 'GET /me/statement')).json).toBeNull();
});
