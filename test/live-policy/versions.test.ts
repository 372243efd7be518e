import { describe, expect, test, vi } from 'vitest';
import { VERSIONS } from '../../src/compose/policies/tables.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { openReceiver, optionsFor, webhookTo } from '../notices/receiver.ts';
import { SHARED_STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard, START, testClock } from '../support/ward.ts';
import { doctorOn, documentOf, failureOf, fileWith, openAs, save, watchAt } from './support.ts';

const stateAt = async (ward, points) => (await ward.report(`user:${Math.random()}`, { type: 'spam', points })).state;

test('an edit is numbered, attributed, kept as written, applied at once and rolled back as a new version', async () => {
  const { ward } = await openWard();
  const events = [];
  ward.on('policy', (event) => events.push(event.version));
  expect(await ward.policies.current()).toMatchObject({ version: 0, actor: null, readOnly: null });
  expect(await stateAt(ward, 5)).toBe('trusted');

  const saved = await save(ward, watchAt(3), { note: 'Catch it earlier.' });
  expect(saved).toMatchObject({ version: 1, at: START, actor: 'ops', note: 'Catch it earlier.', text: watchAt(3) });
  expect(saved.changed).toEqual(['tracks.default.thresholds.watch', 'preset']);
  expect(await stateAt(ward, 5)).toBe('watch');
  expect((await save(ward, watchAt(3))).version).toBe(1);

  await save(ward, watchAt(8));
  expect(await ward.policies.rollback(1, { actor: 'lead', base: 2 })).toMatchObject({ version: 3, text: watchAt(3) });
  expect(await stateAt(ward, 5)).toBe('watch');
  expect(await ward.policies.history({ limit: 2 })).toMatchObject([{ version: 3, restores: 1 }, { version: 2 }]);
  expect(events).toEqual([1, 2, 3]);
  await expect(ward.policies.get(4)).rejects.toMatchObject({ code: 'not_found' });
});

test('a text with mistakes names each with its line, and changes nothing', async () => {
  const { ward } = await openWard();
  const text = 'mode: loud\ntracks:\n  default:\n    fatalBan: soon\nactivity:\n  flarum: { root: . }\n';
  const { problems } = await failureOf(save(ward, text));
  expect(problems.map(({ line, path }) => `${line} ${path}`)).toEqual([
    '1 mode',
    '4 tracks.default.fatalBan',
    '6 activity.flarum.root',
  ]);
  expect(await ward.policies.check(text)).toEqual({ valid: false, problems, modes: [] });
  const looped = 'custom: { detectors: [own] }\ntracks: { default: { detectors: { own: { options: &a { a: *a } } } } }';
  for (const bad of [looped, '', 'a: [', '- 1', 'a: &a [*a]', 'x\0', '#'.repeat(2 ** 20 + 1), 7])
    expect((await failureOf(save(ward, bad))).code).toMatch(/^(?:invalid_policy|invalid_input|limit_exceeded)$/);
  expect(await ward.policies.history()).toEqual([]);
});

describe.each(SHARED_STORES)('on $kind', ({ create }) => {
  test('of two edits to one version, one is saved and the other is a conflict', async () => {
    const options = await create();
    const wards = [await openAs('server', options), await openAs('app', options)];
    const outcomes = await Promise.allSettled(
      wards.map((ward, index) => ward.policies.apply(watchAt(index + 1), { actor: `editor ${index}`, base: 0 })),
    );
    const [{ value: winner }] = outcomes.filter(({ status }) => status === 'fulfilled');
    const [{ reason }] = outcomes.filter(({ status }) => status === 'rejected');
    expect(reason).toMatchObject({ code: 'conflict', field: 'base', message: expect.stringContaining(winner.actor) });
    expect(await wards[0].policies.current()).toMatchObject({ version: 1, text: winner.text });
  });

  test("an app with no policy follows a server's edit by itself, with its own functions", async () => {
    const options = await create();
    const told = [];
    const actions = { page: ({ subject }) => told.push(subject) };
    const server = await openAs('server', options);
    const app = await openAs('app', { ...options, background: true, actions });
    await save(server, `${watchAt(3)}    actions: { watch: [page] }\n`);
    await vi.waitFor(() => expect(documentOf(app).tracks).toBeDefined(), { timeout: 10_000 });
    await server.report('user:1', { type: 'spam', points: 5 });
    await server.flush();
    await app.flush();
    await vi.waitFor(() => expect(told).toEqual(['user:1']));
    expect((await server.policies.check('tracks: { default: { actions: { watch: [pgae] } } }')).valid).toBe(false);
  });
});

describe('a policy that an app was given', () => {
  test('is read-only, says where it comes from, and is followed by a server that lacks its files', async () => {
    const store = tempStore();
    const server = await openAs('server', { store });
    const list = fileWith('/secret-door\n', 'doors.data');
    const text = `${watchAt(3)}http: { inspector: { lists: { doors: { file: ${list}, reads: [path] } } } }\n`;
    const file = fileWith(text);
    const app = await openAs('app', { store, policy: file });
    await openAs('app', { store, policy: file });
    await server.upkeep();

    expect(await stateAt(server, 5)).toBe('watch');
    for (const ward of [app, server]) {
      expect(await ward.policies.current()).toMatchObject({ version: 1, source: 'file', file, text });
      const error = await failureOf(save(ward, watchAt(4)));
      expect(error).toMatchObject({ code: 'read_only', message: expect.stringMatching(/wardline\.yaml.*--take-over/) });
    }
    expect((await server.policies.backtest(text.replace('3', '9'))).totals.milder).toBe(1);
  });

  test("keeps its detectors' options out of the store", async () => {
    const policy = fileWith('tracks: { default: { detectors: { vendor: { options: { key: hush } } } } }');
    const { ward } = await openWard({ policy, detectors: { vendor: () => [] } });
    expect(JSON.stringify(await runtimeOf(ward).engine.store.find(VERSIONS))).not.toContain('hush');
    expect((await ward.policies.current()).text).toContain('vendor');
  });

  test('can be taken over by the operator alone, and the app that still holds it says so', async () => {
    const store = tempStore();
    const { ward: app, warnings } = await openWard({ store, policy: { preset: 'strict' } });
    const command = await openAs('command', { store });
    await expect(save(command, watchAt(3), { takeOver: true })).rejects.toMatchObject({ field: 'takeOver' });
    await save(command, watchAt(3), { takeOver: true, trusted: true });
    await app.upkeep();
    expect(documentOf(app).preset).toBe('strict');
    expect(warnings).toMatchObject([{ code: 'policy_differs' }]);
    expect(await doctorOn(command)).toMatchObject([{ status: 'problem' }]);

    await app.close();
    const restarted = await openAs('app', { store });
    expect(await restarted.policies.current()).toMatchObject({ version: 2, readOnly: null, lagging: [] });
  });
});

describe('a process that cannot apply a version', () => {
  const NEEDS_CODE = `${watchAt(9)}http: { requestDetectors: { absent: { mode: monitor } } }\n`;

  test('keeps its last good one, warns once, and shows in doctor until a good one comes', async () => {
    const [store, clock] = [tempStore(), testClock()];
    const { ward: app, warnings } = await openWard({ store, clock });
    const server = await openAs('server', { store, clock });
    await save(server, watchAt(3));
    await app.upkeep();
    await save(server, NEEDS_CODE);
    for (const pause of ['1s', '2m', '2m']) {
      clock.pass(pause);
      await app.upkeep();
    }
    expect(await stateAt(app, 5)).toBe('watch');
    expect(warnings).toMatchObject([{ code: 'policy_differs', message: expect.stringContaining('absent') }]);
    expect((await server.policies.current()).lagging).toMatchObject([{ wanted: 2, running: 1 }]);
    expect(await doctorOn(server)).toMatchObject([{ status: 'problem', message: expect.stringContaining('absent') }]);

    await server.policies.rollback(0, { actor: 'ops', base: 2 });
    await app.upkeep();
    expect(await stateAt(app, 5)).toBe('trusted');
    expect(await doctorOn(server)).toMatchObject([{ status: 'ok' }]);
  });

  test('starts all the same, and refuses to save such a version itself', async () => {
    const store = tempStore();
    await save(await openAs('server', { store }), NEEDS_CODE);
    const said = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const app = await openAs('app', { store }).finally(() => said.mockRestore());
    expect(documentOf(app).tracks.default.thresholds.watch).toBe(9);
    expect((await app.policies.current()).lagging).toMatchObject([{ wanted: 1, running: 1 }]);
    const unset = 'notices:\n  webhooks:\n    ops: { urlEnv: WARDLINE_NOTICE_UNSET, format: botguardian }\n';
    expect((await app.policies.check(unset)).problems).toMatchObject([
      { path: 'notices.webhooks.ops.urlEnv', line: 3 },
    ]);
  });
});

test("a server leaves recoveries to the app when it lacks the app's decay", async () => {
  const [store, clock] = [tempStore(), testClock()];
  const server = await openAs('server', { store, clock });
  const decays = { cliff: { remaining: (points, age) => (age < 60_000 ? points : 0), lifetime: '1m' } };
  const app = await openAs('app', { store, clock, decays });
  await app.report('user:1', { type: 'spam', points: 25, decay: 'cliff' });
  await server.upkeep();
  clock.pass('2h');
  expect((await server.upkeep()).recovered).toBe(0);
  expect((await app.upkeep()).recovered).toBe(1);
});

test('a server that lacks the secret of a webhook leaves its notices to the app', async () => {
  const receiver = await openReceiver();
  const options = optionsFor({ ops: webhookTo(receiver, { format: 'botguardian' }) }, { store: tempStore() });
  const app = await openAs('app', options);
  const server = await openAs('server', { store: options.store, clock: options.clock });
  await server.ban('ip:203.0.113.9', { actor: 'ops' });
  await server.flush();
  expect(receiver.connections).toBe(0);
  await app.flush();
  expect(receiver.requests).toMatchObject([{ headers: { 'x-botguardian-signature': expect.any(String) } }]);
});

test('retention removes replaced versions and never the one in force', async () => {
  const { ward, clock } = await openWard();
  for (const points of [1, 2]) await save(ward, watchAt(points));
  clock.pass('3y');
  await ward.upkeep();
  expect(await ward.policies.history()).toMatchObject([{ version: 2 }]);
  expect((await save(ward, watchAt(3))).version).toBe(3);
});
