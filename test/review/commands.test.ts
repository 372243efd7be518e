import { expect, it } from 'vitest';
import { CONTROL_CODES, controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { openDesk } from './desk.ts';

const WORDS = `planted${CONTROL_CODES}`;

it('a report is worked through to an upheld appeal, and no text steers the terminal', async () => {
  const { text, json, run, store } = openTerminal();
  const { ward, hooks } = await openDesk({ store, clock: Date.now });
  await ward.report('user:1', { type: 'spam', points: 60, reason: WORDS, evidence: { [WORDS]: WORDS } });
  const shown = [];
  const show = async (args) => shown[shown.push(await text(args)) - 1];

  const filing = ['reports', 'file', 'user:1', '--reporter', 'user:7', '--reporter-since', '2020-01-01'];
  expect(await show([...filing, '--reason', WORDS])).toContain('weight of 1');
  const [{ id }] = (await json('queue --origin report')).cases;
  await show(`cases claim ${id} --actor ann`);
  await show(['cases', 'note', id, WORDS, '--actor', 'ann']);
  expect(await show('queue --claimed-by ann')).toMatch(
    new RegExp(`Status +Priority .*\\n${id} +pending +normal +user:1`),
  );
  const refused = await run(`cases decide ${id} clear --actor bob --json`);
  expect([refused.code, JSON.parse(refused.stdout).error.code]).toEqual([1, 'conflict']);
  const ban = ['cases', 'decide', id, 'ban', '--duration', '7d', '--actor', 'ann', '--message', WORDS];
  expect(await show([...ban, '--reason', WORDS])).toMatch(/^user:1 is banned until/);
  expect(await show('statement user:1')).toMatch(/^You were banned.*> planted/s);
  expect(await hooks()).toEqual(['restrict', 'ban']);

  const appeal = await json(['appeals', 'file', 'user:1', WORDS]);
  expect(await show('appeals list --status pending')).toContain('ban by ann');
  expect(await show(`appeals decide ${appeal.id} uphold --actor bob`)).toContain('is upheld');
  expect(await hooks()).toEqual(['unban', 'unrestrict']);
  expect(await show(`cases show ${id}`)).toMatch(/undone.*Signals.*Reports.*Notes.*Appeal/s);
  expect(await show('reports list')).toContain('dismissed');
  expect(await show('overturns')).toMatch(/spam +detector +default +1 +0 +1 +100\.0%/);
  await show(`cases show ${id} --json`);
  expect(controlCodesIn(shown.join('\n'))).toEqual([]);
}, 90_000);

it('cases are opened, paged, moved and penalized', async () => {
  const { text, json } = openTerminal();
  const first = await json('cases open user:1 --reason odd');
  const second = await json('cases open 203.0.113.9 --reason odd');
  await text(`cases prioritize ${second.id} urgent`);
  const [, cursor] = (await text('queue --limit 1')).match(/--after (\S+)/);
  expect(await json(`queue --after ${cursor}`)).toEqual({ cases: [first], next: null });
  expect(await json(`cases decide ${first.id} penalise --points 15`)).toMatchObject({ decision: { score: 15 } });
  expect(await json('cases list --subject 203.0.113.9')).toMatchObject({ cases: [{ track: 'http' }] });
}, 60_000);

it.each([
  ['cases show 00000000-0000-7000-8000-000000000000', 'not_found', 'id'],
  ['cases open bob --reason odd', 'invalid_input', 'subject'],
  ['queue --after 7', 'invalid_input', 'after'],
  ['reports file user:1 --reporter user:2 --reporter-since 2025-02-30', 'invalid_input', '--reporter-since'],
  ['appeals file user:1 please', 'conflict', 'subject'],
])('"%s" fails with %s and leaves no file', async (command, code, field) => {
  const { run, files } = openTerminal();
  const result = await run(`${command} --json`);
  expect([result.code, JSON.parse(result.stdout).error, files()]).toMatchObject([1, { code, field }, []]);
});
