import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startScript, wardline } from '../support/processes.ts';
import { SHARED_STORES } from '../support/stores.ts';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openForum } from './forum.ts';

test.each(SHARED_STORES)('caps, once, ids and reversals are exact across processes on $kind', async ({ create }) => {
  const options = await create();
  const { points, score, summary } = await openForum({}, { ...options, clock: Date.now });
  const inThree = async (events) => {
    const source = `const ward = await createWardline(${JSON.stringify({ ...options, policy: { activity: { pack: 'forum' } } })});
      for (const event of ${JSON.stringify(events)}) await ward.activity.emit(...event);
      await ward.close();`;
    const ended = await Promise.all([1, 2, 3].map(() => startScript(source).done));
    expect(ended).toMatchObject(Array(3).fill({ code: 0, stderr: '' }));
  };
  const ids = Array.from({ length: 20 }, (_, id) => id);
  const onPost = (verb, id) => [`post.${verb}`, { post: { id, user: 1 }, actor: 9 }];
  await inThree(
    ids.flatMap((id) => [
      onPost('hidden', id),
      onPost('deleted', id),
      ['post.created', { post: id, actor: 2 }],
      ['user.login', { user: 3 }, { id }],
    ]),
  );
  expect([await score(), await points('user:2'), (await summary('user:3')).events]).toEqual([200, -2, 20]);
  await inThree(ids.slice(1).map((id) => onPost('restored', id)));
  expect([await score(), await points()]).toEqual([10, 10]);
});

test('the commands show footprints and related accounts', async () => {
  const store = tempStore();
  const { login, post } = await openForum({ context: { keep: ['address'] } }, { store, clock: Date.now });
  for (const id of [1, 2]) await login(id, { peer: '203.0.113.9' });
  for (const verb of ['hidden', 'restored']) await post(verb, 1);
  const run = (...args) => wardline([...args, '--store', store]);

  const { stdout } = await run('footprints', 'user:1');
  expect(stdout).toMatch(/^user:1: 3 events, .*reputation 0\.207.*now counts 0, by user:9.*from 203\.0\.113\.9/s);
  const page = JSON.parse((await run('footprints', 'user:1', '--json', '--before', '2')).stdout);
  expect(page).toMatchObject({ points: -1, footprints: [{ rule: 'login' }] });
  expect((await run('related', 'user:1')).stdout).toMatch(/user:2 +0\.50 +1 +0/);
  expect(JSON.parse((await run('related', 'user:3', '--json')).stdout).accounts).toEqual([]);
  const wrong = await run('related', 'ann');
  expect([wrong.code > 0, wrong.stderr]).toEqual([true, expect.stringContaining('is not a subject')]);
});

test("check names a Flarum file's mistakes", async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'wardline.yaml'), 'activity: {flarum: {root: .}}');
  writeFileSync(join(cwd, 'guardian.yaml'), '- class: A\n  user: user\n  score: 1,5\n');
  const { code, stdout, stderr } = await wardline(['check'], { cwd });
  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('guardian.yaml, line 3')]);
});
