import { expect, test } from 'vitest';
import { CONTROL_CODES, controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { documentOf, openAs, watchAt } from './support.ts';

test("an operator takes over an app's policy, reads its history and rolls it back", async () => {
  const own = `${watchAt(3)}http: { inspector: { lists: { doors: { file: doors.data, reads: [path] } } } }\n`;
  const { store, run, text } = openTerminal({ 'own.yaml': own, 'doors.data': '/secret-door\n' });
  await (await openAs('app', { store, policy: { preset: 'strict' } })).close();
  expect(await run('policy apply own.yaml')).toMatchObject({ code: 1, stderr: expect.stringContaining('read-only') });
  const apply = ['policy', 'apply', 'own.yaml', '--take-over', '--actor', 'ops', '--reason', `Live.${CONTROL_CODES}`];
  expect(await text(apply)).toMatch(/^Saved version 2\. It changes tracks\.default\.thresholds\.watch/);

  const app = await openAs('app', { store });
  expect(await app.policies.current()).toMatchObject({ readOnly: null, lagging: [] });
  const [shown, history, stale] = await Promise.all([
    run('policy show'),
    text('policy history'),
    run('policy rollback 1 --base 1'),
  ]);
  expect(shown).toMatchObject({ stdout: own, stderr: 'Version 2.\n' });
  expect(history).toMatch(/2 .* ops .* Live\..*\n *1 .* app +code/);
  expect(controlCodesIn(history)).toEqual([]);
  expect(stale).toMatchObject({ code: 1, stderr: expect.stringContaining('at version 2') });

  await text('policy rollback 1');
  await app.upkeep();
  expect(documentOf(app).preset).toBe('strict');
});
