import { expect, it } from 'vitest';
import { controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { openDatabase } from '../support/stores.ts';
import { openWard } from '../support/ward.ts';

const APP = 'tracks:\n  default:\n    thresholds: { watch: 30 }\n    actions: { watch: [notify] }\n';
const NEW = `${APP}    rules:\n      run: { count: 2, within: 1h, outcome: ban, duration: permanent }\n`;

async function besideAnApp() {
  const terminal = openTerminal({ 'app.yaml': APP, 'new.yaml': NEW });
  const options = { store: terminal.store, policy: `${terminal.folder}/app.yaml`, actions: { notify() {} } };
  const { ward } = await openWard({ ...options, clock: Date.now });
  for (const subject of ['user:1', 'user:2'])
    await ward.report(subject, Array(2).fill({ type: 'spam\u202e', points: 12 }));
  await ward.flush();
  return terminal;
}

it("compares with the app's recorded policy, while another process holds the write lock", async () => {
  const terminal = await besideAnApp();
  openDatabase(terminal.store).exec('begin immediate');
  const { code, stdout, stderr } = await terminal.run('backtest --policy new.yaml --limit 1');
  expect([code, stderr, controlCodesIn(stdout)]).toEqual([0, '', []]);
  expect(stdout).toContain('2 subjects would be treated differently: 2 more strictly');
  expect(stdout).toMatch(
    /^user:1 +default +trusted -> banned +none -> ban for good +trusted -> banned +1: ban by run$/m,
  );
  expect(stdout).toContain('Not listed: 1 more.');
  expect(await terminal.text('backtest --policy app.yaml')).toBe(
    'Judged 4 signals about 2 subjects.\nNobody would be treated differently.\n',
  );
});

it('WARDLINE_POLICY names the policy in force, never the new one', async () => {
  const terminal = await besideAnApp();
  const { folder } = openTerminal({
    'old.yaml': 'tracks:\n  default:\n    thresholds: { watch: 10 }\n',
    'new.yaml': 'version: 1\n',
  });
  const env = { WARDLINE_POLICY: `${folder}/old.yaml` };
  expect((await terminal.json(['backtest', '--policy', `${folder}/new.yaml`])).totals.different).toBe(2);
  expect((await terminal.json(['backtest', '--policy', `${folder}/new.yaml`], { env })).totals.different).toBe(0);
  expect(await terminal.run('backtest', { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--policy'),
  });
});

it('names the line of a mistake, and leaves no store behind', async () => {
  const terminal = openTerminal({ 'bad.yaml': 'tracks:\n  default:\n    treshold: 1\n' });
  expect(await terminal.run('backtest --policy bad.yaml')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('line 3'),
  });
  expect(terminal.files()).toEqual(['bad.yaml']);
});
