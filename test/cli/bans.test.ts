import { userInfo } from 'node:os';
import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';
import { CONTROL_CODES, controlCodesIn, openTerminal } from './terminal.ts';

const openApp = async (store, options) => (await openWard({ store, clock: Date.now, ...options })).ward;

it('a ban is explained, lifted, and stays on the record', async () => {
  const { run, text, json, files } = openTerminal();
  const banned = await run('ban 203.0.113.9 --duration 1h --reason guessing --actor ops --json');
  expect(banned.stderr).toContain('Created a new store');
  expect(files()).toEqual(['wardline.db']);
  const { verdict, ...standing } = JSON.parse(banned.stdout);
  expect(standing).toMatchObject({ subject: 'ip:203.0.113.9', track: 'http', banned: true });
  expect(verdict).toMatchObject({ actor: 'ops', reasons: ['guessing'], expiresAt: verdict.at + 3_600_000 });
  expect(await text('explain ::ffff:203.0.113.9')).toMatch(/is banned on the http track.*by ops.*guessing/s);

  expect(await text('unban 203.0.113.9 --actor lead --reason appeal')).toBe('Lifted the ban on ip:203.0.113.9.\n');
  const { banned: still, history } = await json('explain ip:203.0.113.9');
  expect(still).toBe(false);
  expect(history.flatMap(({ actor }) => actor ?? [])).toEqual(expect.arrayContaining(['ops', 'lead']));
  expect(await json('unblock 203.0.113.9')).toMatchObject({ lifted: false, banned: false });
});

it('a ban is permanent unless told otherwise, and covers an IPv6 /64', async () => {
  const { text, json } = openTerminal();
  expect(await text('ban 2001:db8:1:2::7')).toMatch(/is banned on the http track for good/);
  expect(await json('explain 2001:DB8:1:2:ffff::1')).toMatchObject({ banned: true, verdict: { expiresAt: null } });
  expect(await json('explain 2001:db8:1:3::7')).toMatchObject({ banned: false });
});

it('the actor is whoever is at the keyboard, behind sudo too', async () => {
  const { json } = openTerminal();
  expect((await json('ban user:1', { env: { SUDO_USER: 'ada' } })).verdict.actor).toBe('ada');
  expect((await json('ban user:2', { env: { SUDO_USER: '' } })).verdict.actor).toBe(userInfo().username);
});

it('unban leaves the score of someone with no verdict, and names a verdict on another track', async () => {
  const { text, json, store } = openTerminal();
  const ward = await openApp(store);
  await ward.report('user:1', { type: 'spam', points: 30, decay: 'none' });
  await text('ban user:1 --track ai');
  expect(await text('unban user:1')).toMatch(/not banned or challenged.*\n.*add --track ai/);
  expect(await json('unban user:1 --track ai')).toMatchObject({ lifted: true, banned: false });
  expect((await ward.standing('user:1')).score).toBe(30);
});

it("commands follow the app's policy, and their own --policy does not replace it", async () => {
  const { json, store } = openTerminal({ 'other.yaml': 'preset: monitor\n' });
  await openApp(store, { policy: { preset: 'strict', tracks: { market: {} } } });
  expect(await json('ban user:1 --track market')).toMatchObject({ track: 'market', banned: true });
  expect((await json('stats --policy other.yaml')).preset).toBe('monitor');
  expect((await json('stats')).preset).toBe('strict');
});

it('--store outranks WARDLINE_STORE, and an empty variable counts as unset', async () => {
  const { text, files } = openTerminal();
  await text('ban user:1 --store sqlite:flag.db', { env: { WARDLINE_STORE: 'sqlite:outranked.db' } });
  await text('ban user:1', { env: { WARDLINE_STORE: 'sqlite:variable.db' } });
  await text('ban user:1', { env: { WARDLINE_STORE: '', WARDLINE_POLICY: '' } });
  expect(files()).toEqual(['flag.db', 'variable.db', 'wardline.db']);
});

it('--table-prefix keeps two apps in one file apart', async () => {
  const { text, json } = openTerminal();
  await text('ban user:1 --table-prefix shop_');
  expect((await json('explain user:1 --table-prefix shop_')).banned).toBe(true);
  expect((await json('explain user:1 --table-prefix forum_')).banned).toBe(false);
});

it('stats ranks scores, and explain limits what it lists', async () => {
  const { text, json, store } = openTerminal();
  const ward = await openApp(store);
  for (const points of [5, 10, 15]) await ward.report('user:1', { type: 'spam', points, decay: 'none' });
  await ward.report('user:2', { type: 'spam', points: 90, decay: 'none' });
  await ward.report('user:3', { type: 'jailbreak', points: 40, decay: 'none' }, { track: 'ai' });
  const ranked = async (flags) => (await json(`stats ${flags}`)).top.map(({ subject }) => subject);
  expect(await ranked('--top 2')).toEqual(['user:2', 'user:3']);
  expect(await ranked('--track default --top')).toEqual(['user:2', 'user:1']);
  expect(await text('stats')).toMatch(/1 pending case.*\n90 +user:2 +default +review/s);
  expect(await json('explain user:1 --limit 1')).toMatchObject({
    score: 30,
    signals: [{ points: 15 }],
    others: { count: 2, remaining: 15 },
  });
});

it('recorded text can neither steer the terminal nor forge a line, and JSON keeps it whole', async () => {
  const { text, store } = openTerminal();
  const hostile = `x${CONTROL_CODES}\nFORGED`;
  const ward = await openApp(store);
  await ward.report('user:1', { type: 'spam', points: 30, reason: hostile, evidence: { [hostile]: hostile } });
  const outputs = [
    await text(['ban', 'user:1', '--reason', hostile, '--json']),
    await text(['deny', '203.0.113.9', '--reason', hostile]),
  ];
  for (const command of ['explain user:1', 'explain user:1 --json', 'deny', 'stats']) outputs.push(await text(command));
  expect(controlCodesIn(outputs.join(''))).toEqual([]);
  expect(outputs.join('')).not.toMatch(/^\s*FORGED/m);
  expect(outputs[2]).toContain('\\x1b[2J');
  expect(JSON.parse(outputs[0]).verdict.reasons).toEqual([hostile]);
});
