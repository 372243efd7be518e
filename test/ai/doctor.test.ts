import { expect, it } from 'vitest';
import { openTerminal } from '../cli/terminal.ts';
import { openWard } from '../support/ward.ts';

async function doctor({ run }, flags = '') {
  const { code, stdout } = await run(`doctor --json ${flags}`.trim());
  const found = JSON.parse(stdout).checks.filter(({ status }) => status !== 'ok');
  return { code, found: found.map(({ name, status, message }) => `${status} ${name}: ${message}`) };
}

it('passes once an app has made its store, and names what a policy switches off', async () => {
  const terminal = openTerminal({
    'loose.yaml': 'ai: { screen: { mode: "off" }, audit: { text: raw } }',
    'watch.yaml': 'preset: monitor',
    'wrong.yaml': 'ai: { screen: { patterns: { bad: "(" } } }',
  });
  expect(await doctor(terminal)).toEqual({
    code: 1,
    found: [expect.stringMatching(/^problem store: There is none at/)],
  });
  expect(terminal.files()).not.toContain('wardline.db');
  await openWard({ store: terminal.store });
  const [sound, loose, watching, wrong] = await Promise.all(
    ['', '--policy loose.yaml', '--policy watch.yaml', '--policy wrong.yaml'].map((flags) => doctor(terminal, flags)),
  );
  expect(sound).toEqual({ code: 0, found: [] });
  expect(loose).toEqual({
    code: 1,
    found: [
      expect.stringMatching(/^problem ai.screen: .*ai.screen.mode/),
      expect.stringMatching(/^warning ai.audit.text/),
    ],
  });
  expect(watching.found).toContainEqual(expect.stringMatching(/^problem ai.approvals: .*unapproved.*master switch/));
  expect(wrong).toEqual({ code: 1, found: [expect.stringMatching(/^problem ai.screen.patterns.bad/)] });
});

it('names an approved call that no process holds the tool for', async () => {
  const terminal = openTerminal();
  const options = { store: terminal.store, clock: () => Date.now() - 120_000 };
  const { ward: app } = await openWard(options);
  const refund = app.ai.tool({ name: 'issueRefund', run: () => 'done' });
  const { approval } = await app.ai.conversation({ id: 1, subject: 'user:42' }).call(refund, {});
  await app.close();
  await (await openWard(options)).ward.ai.approvals.approve(approval.id, { actor: 'ops' });
  expect(await doctor(terminal)).toEqual({ code: 1, found: [expect.stringMatching(/No process .* issueRefund/)] });
});
