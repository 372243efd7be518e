import { describe, expect, test, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { startScript, wardline } from '../support/processes.ts';
import { STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard, START } from '../support/ward.ts';

const policy = { tracks: { runs: {} } };

describe.each(STORES)('flags in $kind', ({ create }) => {
  const open = async () => {
    const opened = await openWard({ ...(await create()), policy });
    return { ...opened, flags: opened.ward.flags };
  };

  test('flagging again updates the open flag, keeps its owner and scores nobody', async () => {
    const { ward, flags, clock } = await open();
    const first = await flags.flag('run:7', { reason: 'too fast', owner: 'user:1' });
    expect(first).toMatchObject({ state: 'flagged', severity: 'hard', track: 'default', decision: null });
    clock.pass(5);
    const second = await flags.flag({ type: 'run', id: 7 }, { reason: 'teleported', evidence: { km: 9 } });
    expect(second).toEqual({ ...first, reason: 'teleported', evidence: { km: 9 }, updatedAt: START + 5 });
    expect(await flags.list({ owner: 'user:1' })).toEqual({ flags: [second], next: null });
    expect((await ward.standing('user:1')).score).toBe(0);
  });

  test('a confirmed flag outlasts flagging and removal', async () => {
    const { flags } = await open();
    await flags.flag('run:7', { reason: 'too fast' });
    const confirmed = await flags.confirm('run:7', { actor: 'ana', note: 'a car' });
    expect(confirmed).toMatchObject({ state: 'confirmed', decision: { actor: 'ana', at: START, note: 'a car' } });
    expect(await flags.confirm('run:7', { actor: 'bo' })).toEqual(confirmed);
    expect(await flags.flag('run:7', { reason: 'other' })).toEqual(confirmed);
    expect(await flags.remove('run:7')).toBe(false);
    expect(await flags.isFlagged('run:7')).toBe(true);
  });

  test('a cleared finding stays cleared, and a new one opens a flag that can be removed alone', async () => {
    const { flags } = await open();
    await flags.flag('run:7', { reason: 'too fast' });
    const cleared = await flags.clear('run:7', { actor: 'ana' });
    expect(await flags.flag('run:7', { reason: 'too fast' })).toEqual(cleared);
    expect(await flags.isFlagged('run:7')).toBe(false);
    await flags.flag('run:7', { reason: 'copied', owner: 'user:1' });
    expect(await flags.isFlagged('run:7')).toBe(true);
    expect(await flags.remove('run:7')).toBe(true);
    expect((await flags.list()).flags).toEqual([{ ...cleared, owner: 'user:1' }]);
    expect(await flags.clear('run:8', { actor: 'ana' })).toBeNull();
  });

  test('lists are filtered on one track or all, with a query for each thousand', async () => {
    const { ward, flags } = await open();
    await flags.flag('run:2400');
    await flags.flag('run:3', { track: 'runs' });
    const runs = Array.from({ length: 2500 }, (_, id) => ({ id }));
    const record = ({ id }) => `run:${id}`;
    const find = vi.spyOn(runtimeOf(ward).engine.store, 'find');
    expect(await flags.onlyFlagged(runs, { record })).toEqual([{ id: 3 }, { id: 2400 }]);
    expect(find).toHaveBeenCalledTimes(3);
    expect(await flags.onlyValid(['run:2400', 'run:3', 'run:1'], { track: 'runs' })).toEqual(['run:2400', 'run:1']);
    expect(await flags.isFlagged('run:3', { track: 'default' })).toBe(false);
  });

  test('paging neither skips nor repeats while flags come and go', async () => {
    const { flags } = await open();
    for (const id of [1, 2, 3, 4]) await flags.flag(`run:${id}`);
    const first = await flags.list({ limit: 2, state: 'flagged' });
    await flags.remove('run:3');
    await flags.flag('run:5');
    const second = await flags.list({ limit: 2, after: first.next });
    expect([...first.flags, ...second.flags].map(({ record }) => record)).toEqual(['run:4', 'run:3', 'run:2', 'run:1']);
    expect(second.next).toBeNull();
  });
});

test.each([
  ['record', (flags) => flags.flag('981')],
  ['record', (flags) => flags.flag('post:undefined')],
  ['track', (flags) => flags.flag('post:1', { track: 'rnus' })],
  ['actor', (flags) => flags.clear('post:1', {})],
  ['records.1', (flags) => flags.onlyValid(['post:1', { id: 2 }])],
  ['after', (flags) => flags.list({ after: 'x' })],
])('a bad %s is named', async (field, call) => {
  const { ward } = await openWard();
  await expect(call(ward.flags)).rejects.toMatchObject({ code: 'invalid_input', field });
});

test('two processes that flag the same records leave one flag on each', async () => {
  const store = tempStore();
  const { ward } = await openWard({ store });
  const script = `const ward = await createWardline({ store: ${JSON.stringify(store)} });
    for (let id = 0; id < 40; id++) await Promise.all([1, 2].map(() => ward.flags.flag('run:' + id)));
    await ward.close();`;
  for (const ended of await Promise.all([startScript(script).done, startScript(script).done]))
    expect(ended).toMatchObject({ code: 0, stderr: '' });
  expect((await ward.flags.list()).flags).toHaveLength(40);
});

test('the command flags, decides, lists and removes', async () => {
  const store = tempStore();
  const run = (...args) => wardline(['flags', ...args, '--store', store]);
  await run('add', 'post:1', '--reason', 'spam\x1b[2J', '--owner', 'user:1');
  expect((await run('confirm', 'post:1', '--actor', 'ana')).stdout).toBe(
    'post:1 is invalid on the default track: ana confirmed its flag.\n',
  );
  expect(JSON.parse((await run('remove', 'post:1', '--json')).stdout)).toEqual({ record: 'post:1', removed: false });
  expect((await run('list')).stdout).toMatch(/post:1 +default +confirmed +hard +user:1 .* spam\\x1b/);
  expect(await run('clear', 'post:2')).toMatchObject({ code: 1, stderr: expect.stringContaining('has no flag') });
});
