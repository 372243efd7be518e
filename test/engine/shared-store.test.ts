import { expect, it } from 'vitest';
import { startScript, wardline } from '../support/processes.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const policy = { tracks: { default: { thresholds: { watch: 10, restricted: 20 } } } };

it("a script with no policy judges by the app's, says so, and undoes nothing", async () => {
  const store = tempStore();
  const undone = [];
  const hooks = { restrict() {}, unrestrict: ({ subject }) => undone.push(subject) };
  const { ward } = await openWard({ store, policy, hooks, clock: Date.now });
  await ward.report('user:1', { type: 'spam', points: 30 });

  const { stdout, stderr } = await startScript(`
    const ward = await createWardline({ store: ${JSON.stringify(store)} });
    await ward.upkeep();
    console.log((await ward.standing('user:1')).state);
    await ward.close();`).done;
  await ward.flush();

  expect(stdout).toBe('restricted\n');
  expect(stderr).toContain('the one recorded in the store applies');
  expect(undone).toEqual([]);
  expect((await wardline(['explain', 'user:1', '--store', store])).stdout).toContain('is restricted');
});

it('an empty policy goes back to the defaults', async () => {
  const store = tempStore();
  await (await openWard({ store, policy })).ward.report('user:1', { type: 'spam', points: 30 });
  await openWard({ store, policy: {} });
  expect((await (await openWard({ store })).ward.standing('user:1')).state).toBe('watch');
});

it("a command says when it lacks one of the app's decays", async () => {
  const store = tempStore();
  await openWard({ store, decays: { cliff: { remaining: () => 0 } } });
  expect((await wardline(['explain', 'user:1', '--store', store])).stderr).toContain('the decay cliff');
});

it("a command does not start a second set of tables beside the app's", async () => {
  const store = tempStore();
  const { ward } = await openWard({ store, tablePrefix: 't_' });
  const { code, stderr } = await wardline(['ban', 'user:2', '--store', store]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/--table-prefix: .* start with "t_"/);
  await wardline(['ban', 'user:2', '--store', store, '--table-prefix', 't_']);
  expect((await ward.standing('user:2')).banned).toBe(true);
});
