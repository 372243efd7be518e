import { once } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { startScript } from '../support/processes.ts';
import { SHARED_STORES } from '../support/stores.ts';
import { openWard, START } from '../support/ward.ts';

const FOUR = [0, 1, 2, 3];
const DAY = 86_400_000;
const linesOf = ({ stdout }) => stdout.split('\n').slice(0, -1);

/** Runs a script in which `open` gives a Wardline on the store, and `point` a signal that never fades. */
function startOn(options, source) {
  const shared = JSON.stringify({ ...options, lockTimeout: '50s' });
  return startScript(`
    const open = (own) => createWardline({ ...${shared}, ...own });
    const point = (id) => ({ type: 'spam', points: 1, decay: 'none', id });
    ${source}`);
}

/** Starts four processes, holds them until all have loaded the library, and gives the lines that each printed. */
async function together(options, sourceFor) {
  const gate = `
    await (await createWardline({ store: 'memory' })).close();
    const waiting = setInterval(() => {}, 1000);
    await new Promise((go) => { process.once('SIGUSR2', go); console.log('ready'); });
    clearInterval(waiting);`;
  const scripts = FOUR.map((index) => startOn(options, gate + sourceFor(index)));
  await Promise.all(scripts.map(({ child, done }) => Promise.race([once(child.stdout, 'data'), done])));
  for (const { child } of scripts) child.kill('SIGUSR2');
  const results = await Promise.all(scripts.map(({ done }) => done));
  expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(FOUR.map(() => [0, '']));
  return results.map((result) => linesOf(result).slice(1));
}

describe.each(SHARED_STORES)('processes that share the $kind store', ({ create }) => {
  it('open a new one at the same moment and get exact totals', async () => {
    const options = await create();
    const scores = await together(
      options,
      (index) => `
        const ward = await open();
        for (let round = 0; round < 25; round++) {
          const [{ score }] = await Promise.all([
            ward.report('user:all', point()),
            ward.report('user:repeats', point(round)),
            ...[1, 2, 3].map(() => ward.report('user:own${index}', point())),
          ]);
          console.log(score);
        }
        await ward.close();`,
    );
    // Each report was judged on all of those before it, so no score came back twice.
    const everyScore = Array.from({ length: 100 }, (_, index) => String(index + 1));
    expect(scores.flat().sort()).toEqual(everyScore.sort());

    const { ward } = await openWard({ ...options, clock: Date.now });
    for (const [id, score] of [['all', 100], ['repeats', 25], ...FOUR.map((index) => [`own${index}`, 75])]) {
      expect(await ward.standing(`user:${id}`)).toMatchObject({ score });
      expect(await ward.reassess(`user:${id}`)).toMatchObject({ score });
    }
    expect(await ward.cases.list()).toMatchObject([{ subject: 'user:all', score: 80 }]);
  });

  it('lose no acknowledged signal when they are killed', async () => {
    const options = await create();
    const writers = FOUR.map((index) =>
      startOn(
        options,
        `const ward = await open();
        let next = 0;
        for (let lane = 0; lane < 4; lane++) (async () => {
          for (;;) {
            const id = '${index}-' + next++;
            await ward.report('user:1', point(id));
            console.log(id);
          }
        })();`,
      ),
    );
    // One at a time, so that the others carry on from whatever each leaves behind.
    for (const { child, output, done } of writers) {
      const enough = linesOf(output).length + 20;
      await vi.waitFor(() => expect(linesOf(output).length, output.stderr).toBeGreaterThan(enough), 50_000);
      child.kill('SIGKILL');
      expect(await done).toMatchObject({ signal: 'SIGKILL', stderr: '' });
    }

    const { ward } = await openWard({ ...options, clock: Date.now });
    const { score } = await ward.standing('user:1');
    expect(await ward.reassess('user:1')).toMatchObject({ score });
    // A signal that was kept is ignored when its id comes again.
    const acknowledged = writers.flatMap(({ output }) => linesOf(output));
    await Promise.all(acknowledged.map((id) => ward.report('user:1', { type: 'spam', decay: 'none', id })));
    expect(await ward.standing('user:1')).toMatchObject({ score });
    expect(score).toBeGreaterThanOrEqual(acknowledged.length);
  });

  it('record each recovery, run each action and prune each signal once', async () => {
    const options = await create();
    const subjects = Array.from({ length: 60 }, (_, id) => `user:${id}`);
    const { ward } = await openWard({ ...options, hooks: { restrict() {}, unrestrict() {} } });
    await Promise.all(subjects.map((subject) => ward.report(subject, { type: 'spam', points: 60, decay: 'linear' })));
    await ward.close();

    const printed = await together(
      options,
      () => `
        const hooks = { restrict() { console.log('again'); }, unrestrict: ({ subject }) => console.log(subject) };
        const now = ${START + 31 * DAY};
        const ward = await open({ hooks, clock: () => now, background: false });
        const { recovered } = await ward.upkeep();
        await ward.close();
        console.log(recovered);`,
    );
    const sum = (counts) => counts.reduce((total, count) => total + Number(count), 0);
    expect(sum(printed.map((lines) => lines.at(-1)))).toBe(60);
    expect(printed.flatMap((lines) => lines.slice(0, -1)).sort()).toEqual(subjects.sort());

    const pruned = await together(
      options,
      () => `
        const ward = await open({ clock: () => ${START + 211 * DAY}, background: false });
        console.log((await ward.upkeep()).pruned);
        await ward.close();`,
    );
    // The signals, and the change of state that each brought. The recoveries are still young enough to keep.
    expect(sum(pruned.flat())).toBe(120);
  });

  it('deliver an action that a killed process had begun, under the same id', async () => {
    const options = await create();
    const { done } = startOn(
      options,
      `const restrict = ({ id }) => new Promise(() => process.stdout.write(id, () => process.kill(process.pid, 'SIGKILL')));
      const ward = await open({ hooks: { restrict }, clock: () => ${START} });
      await ward.report('user:1', { type: 'spam', points: 60 });
      await ward.flush();`,
    );
    const { stdout: id, signal } = await done;
    expect(signal).toBe('SIGKILL');
    const restrict = vi.fn();
    const { ward, clock } = await openWard({ ...options, hooks: { restrict } });
    await ward.upkeep();
    expect(restrict).not.toHaveBeenCalled();
    clock.pass('2m');
    await ward.upkeep();
    expect(restrict.mock.calls).toMatchObject([[{ id, subject: 'user:1' }]]);
  });

  it('exit by themselves without closing, once their last report is stored', async () => {
    const options = await create();
    const { done } = startOn(options, `(await open()).report('user:1', point());`);
    expect(await done).toEqual({ code: 0, signal: null, stdout: '', stderr: '' });
    const { ward } = await openWard({ ...options, clock: Date.now });
    expect(await ward.standing('user:1')).toMatchObject({ score: 1 });
  });

  it('are not shut out by one whose main thread is stuck inside a transaction', async () => {
    const options = await create();
    const { child, done } = startOn(
      options,
      `const { writeSync } = await import('node:fs');
      const stick = () => writeSync(1, 'stuck') && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      const rules = { slow: { test: 'stick', outcome: 'challenge', duration: '1m' } };
      const ward = await open({ tests: { stick }, policy: { tracks: { default: { rules } } } });
      await ward.report('user:1', point());`,
    );
    expect(await Promise.race([once(child.stdout, 'data'), done])).toEqual(['stuck']);
    const { ward } = await openWard({ ...options, lockTimeout: '50s' });
    expect(await ward.report('user:1', { type: 'spam', points: 5 })).toMatchObject({ score: 5 });
  });
});
