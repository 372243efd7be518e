import { expect, it } from 'vitest';
import { openTerminal } from './terminal.ts';

const resultsOf = ({ changes }) => changes.map(({ range, result }) => `${range} ${result}`);

it.each([
  ['allow', 'whitelist'],
  ['deny', 'blacklist'],
])('%s adds, updates, shows and removes, also as %s', async (list, alias) => {
  const { text, json } = openTerminal();
  expect(resultsOf(await json(`${list} 198.51.100.0/24 10.*.1.1 203.0.113.9 ::ffff:203.0.113.9`))).toEqual([
    '198.51.100.0/24 added',
    '10.*.1.1 added',
    '203.0.113.9 added',
  ]);
  expect(await text(`${alias} 10.*.1.1 --duration 7d --actor ops --reason office`)).toMatch(/already.*stays for 7d/);
  expect(resultsOf(await json(`${alias} --remove 203.0.113.9 192.0.2.1`))).toEqual([
    '203.0.113.9 removed',
    '192.0.2.1 absent',
  ]);
  const { entries } = await json(list);
  expect(Object.fromEntries(entries.map(({ range, at, expiresAt }) => [range, expiresAt && expiresAt - at]))).toEqual({
    '198.51.100.0/24': null,
    '10.*.1.1': 7 * 86_400_000,
  });
  expect(await text(list)).toMatch(/^10\.\*\.1\.1 +\d{4}-.* ops +office$/m);
});

it('one bad range among good ones changes nothing', async () => {
  const { run, text } = openTerminal();
  await text('allow 192.0.2.1');
  expect((await run('deny 203.0.113.9 nonsense')).code).toBe(1);
  expect(await text('deny')).toBe('The deny list is empty.\n');
});

it("the policy's entries are shown, and cannot be removed from here", async () => {
  const { text, json } = openTerminal({ 'policy.yaml': 'http:\n  deny: [203.0.113.0/24]\n' });
  expect(await text('deny --policy policy.yaml')).toMatch(/203\.0\.113\.0\/24 +no end +the policy/);
  expect(resultsOf(await json('deny --remove 203.0.113.0/24 --policy policy.yaml'))).toEqual([
    '203.0.113.0/24 in_policy',
  ]);
});

it('ban, unban and explain say when a list overrules them', async () => {
  const { text } = openTerminal();
  await text('allow 198.51.100.0/24');
  await text('deny 203.0.113.0/24');
  expect(await text('ban 198.51.100.7')).toContain('still passes, because 198.51.100.0/24 is on the allow list');
  expect(await text('unban 203.0.113.9')).toContain('still refused, because 203.0.113.0/24 is on the deny list');
  expect(await text('explain 203.0.113.9')).toMatch(/^203\.0\.113\.0\/24 is on the deny list/);
});

it('a listed IPv6 address is recognised as it was typed', async () => {
  const { json } = openTerminal();
  await json('deny 2001:db8:1:2::7');
  expect((await json('explain 2001:db8:1:2::7')).listing).toMatchObject({ list: 'deny' });
  await json('allow 2001:db8:1:3::7/128');
  expect((await json('ban 2001:db8:1:3::7')).allowed).toMatch(/^2001:db8:1:3::/);
});
