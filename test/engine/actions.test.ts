import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempStore } from '../support/temp.ts';
import { openWard, START } from '../support/ward.ts';

const OPS = { actor: 'ops' };
const spam = (points) => ({ type: 'spam', points });

/** Hooks that write down their calls. Those named in `failing` throw. */
function recorder(failing = new Set()) {
  const log = [];
  const calls = [];
  const hook = (name) => (call) => {
    log.push(name);
    calls.push(call);
    if (failing.has(name)) throw new Error('the host is down');
  };
  const hooks = Object.fromEntries(['restrict', 'unrestrict', 'ban', 'unban'].map((name) => [name, hook(name)]));
  return { log, calls, hook, hooks, failing };
}

describe('actions', () => {
  it('run for each rung that is crossed, in order, and are undone in reverse', async () => {
    const { log, hooks } = recorder();
    const { ward } = await openWard({ hooks });
    await ward.report('user:1', { type: 'forged', severity: 'fatal' });
    await ward.clear('user:1', OPS);
    await ward.flush();
    expect(log).toEqual(['restrict', 'ban', 'unban', 'unrestrict']);
  });

  it('are told the subject, the state and a redacted context', async () => {
    const { calls, hooks } = recorder();
    const { ward } = await openWard({ hooks });
    await ward.report('user:1', spam(85), { context: { post: 7, password: 'hunter2' } });
    await ward.flush();
    expect(calls).toEqual([
      {
        id: expect.any(String),
        subject: 'user:1',
        track: 'default',
        state: 'restricted',
        score: 85,
        at: START,
        verdict: null,
        context: { post: 7, password: '[redacted]' },
        attempt: 1,
      },
    ]);
  });

  it('run once however many reports race, and not again while the score hovers at the threshold', async () => {
    const { log, hooks } = recorder();
    const { ward } = await openWard({ hooks });
    await Promise.all(Array.from({ length: 51 }, () => ward.report('user:1', spam(1))));
    for (const points of [-3, 3, -3, 3]) await ward.report('user:1', spam(points));
    await ward.flush();
    expect(log).toEqual(['restrict']);
  });

  it('are undone by upkeep when a ban ends and when the score has faded', async () => {
    const { log, hooks } = recorder();
    const { ward, clock } = await openWard({ hooks });
    await ward.report('user:1', spam(60));
    await ward.ban('user:1', { ...OPS, duration: '1h' });
    clock.pass('1h');
    await ward.upkeep();
    expect(log).toEqual(['restrict', 'ban', 'unban']);
    clock.pass('14d');
    await ward.upkeep();
    expect(log.slice(3)).toEqual(['unrestrict']);
  });

  it('are undone even after the policy has stopped naming them', async () => {
    const { log, hooks } = recorder();
    const { ward } = await openWard({ hooks });
    await ward.report('user:1', spam(60));
    await ward.setPolicy({ tracks: { default: { actions: { restricted: [] } } } });
    await ward.clear('user:1', OPS);
    await ward.flush();
    expect(log).toEqual(['restrict', 'unrestrict']);
  });

  it.each([
    ['a map', { watch: ['tell', 'slow'] }],
    ['a list', [{ state: 'watch', actions: ['tell', 'slow'] }]],
  ])("may be the host's own, given as %s", async (_, mapping) => {
    const { log, hook } = recorder();
    const actions = { tell: hook('tell'), slow: { enter: hook('slow'), leave: hook('unslow') } };
    const { ward } = await openWard({ actions, policy: { tracks: { default: { actions: mapping } } } });
    await ward.report('user:1', spam(25));
    await ward.clear('user:1', OPS);
    await ward.flush();
    expect(log).toEqual(['tell', 'slow', 'unslow']);
  });

  it('may call Wardline themselves', async () => {
    const restrict = ({ subject }) => ward.ban(subject, { actor: 'hook', duration: '1h' });
    const { ward } = await openWard({ hooks: { restrict } });
    await ward.report('user:1', spam(60));
    await ward.flush();
    expect((await ward.standing('user:1')).verdict.actor).toBe('hook');
  });

  it('wait in the store for a process that has the hook', async () => {
    const store = tempStore();
    const withoutHooks = await openWard({ store });
    await withoutHooks.ward.ban('user:1', OPS);
    await withoutHooks.ward.close();
    const { log, hooks } = recorder();
    await (await openWard({ store, hooks })).ward.flush();
    expect(log).toEqual(['restrict', 'ban']);
  });
});

describe('an action that fails', () => {
  it('holds up neither the report nor the others, and is tried again later with the same id', async () => {
    const { log, calls, hooks, failing } = recorder(new Set(['restrict']));
    const { ward, clock, warnings } = await openWard({ hooks });
    expect((await ward.ban('user:1', OPS)).banned).toBe(true);
    await ward.upkeep();
    expect(log).toEqual(['restrict', 'ban']);
    expect(warnings).toMatchObject([{ code: 'action_failed', message: expect.stringContaining('the host is down') }]);

    failing.clear();
    clock.pass('5s');
    await ward.upkeep();
    expect(calls[2]).toMatchObject({ id: calls[0].id, attempt: 2 });
    clock.pass('1d');
    await ward.upkeep();
    expect(log).toHaveLength(3);
  });

  it('is not overtaken by its own undoing', async () => {
    const { log, hooks, failing } = recorder(new Set(['restrict']));
    const { ward, clock } = await openWard({ hooks });
    await ward.report('user:1', spam(60));
    await ward.clear('user:1', OPS);
    await ward.flush();
    failing.clear();
    clock.pass('5s');
    await ward.flush();
    expect(log).toEqual(['restrict', 'restrict', 'unrestrict']);
  });

  async function withDeadLetter() {
    const record = recorder(new Set(['restrict']));
    const { ward, clock } = await openWard({ hooks: record.hooks });
    await ward.report('user:1', { ...spam(60), decay: 'none' });
    for (let round = 0; round < 10; round++) {
      await ward.flush();
      clock.pass('10h');
    }
    return { ward, ...record };
  }

  it('becomes a dead letter after eight attempts, which can be retried', async () => {
    const { ward, log, failing } = await withDeadLetter();
    const letters = await ward.deadLetters.list();
    expect(letters).toMatchObject([{ action: 'restrict', phase: 'enter', attempts: 8, error: 'the host is down' }]);
    expect((await ward.stats()).deadLetters).toBe(1);
    failing.clear();
    expect([await ward.deadLetters.retry(letters[0].id), await ward.deadLetters.retry('other')]).toEqual([true, false]);
    await ward.flush();
    expect(log).toHaveLength(9);
    expect(await ward.deadLetters.list()).toEqual([]);
  });

  it('cannot be revived once it has been undone', async () => {
    const { ward } = await withDeadLetter();
    await ward.clear('user:1', OPS);
    await ward.flush();
    expect(await ward.deadLetters.list()).toEqual([]);
  });

  it('by never answering is given up after its time limit', async () => {
    const restrict = vi.fn(() => new Promise(() => {}));
    const { ward, warnings } = await openWard({ hooks: { restrict } });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    await ward.report('user:1', spam(60));
    await vi.waitFor(() => expect(restrict).toHaveBeenCalled());
    await vi.advanceTimersByTimeAsync(15_000);
    await ward.flush();
    expect(warnings[0].message).toContain('no answer within 15s');
  });
});
