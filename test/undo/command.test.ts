import { expect, it } from 'vitest';
import { wardline } from '../support/processes.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

async function withBadSignals(options) {
  const store = tempStore();
  const { ward } = await openWard({ store, clock: Date.now, ...options });
  for (const subject of ['user:1', 'user:2']) await ward.report(subject, { type: 'links', points: 60 });
  return { ward, undo: (...flags) => wardline(['undo', '--from', '1h', '--store', store, ...flags]) };
}

it('rehearses, then undoes, and the app runs the leave hooks', async () => {
  const left = [];
  const restrict = { enter: () => {}, leave: ({ subject }) => left.push(subject) };
  const { ward, undo } = await withBadSignals({ actions: { restrict } });
  const { stdout } = await undo('--detector', 'links', '--dry-run', '--limit', '1');
  expect(stdout).toMatch(/^Would take back 2 signals and 0 verdicts from .*\n2 of 2 subjects would recover\./);
  expect(stdout).toMatch(/user:1 +default +restricted 60 +trusted 0 +1 +0\nAnd 1 more/);

  const real = await undo('--detector', 'links', '--actor', 'ada', '--json');
  expect(JSON.parse(real.stdout)).toMatchObject({ dryRun: false, recovered: 2 });
  await ward.upkeep();
  await ward.flush();
  expect(left.sort()).toEqual(['user:1', 'user:2']);
  expect((await ward.explain('user:1')).text).toContain('1 signal of links voided by ada');
});

it.each([
  [['--detector', 'linsk'], 'Did you mean "links"?'],
  [[], 'either --detector or --rule'],
  [['--detector', 'links', '--to', 'yesterday'], 'is not a time'],
])('refuses %j', async (flags, message) => {
  const { undo } = await withBadSignals();
  expect(await undo(...flags)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
});
