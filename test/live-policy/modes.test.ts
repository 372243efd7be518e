import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { openWard } from '../support/ward.ts';
import { save } from './support.ts';

const at = (modes, path) => modes.find((each) => each.path.join('.') === `${path}.mode`);

test('every listed mode can be set at its path, and then takes effect', async () => {
  const { ward } = await openWard({ detectors: { vendor: () => [] }, requestDetectors: { odd: { onRequest() {} } } });
  const { text } = await save(ward, '# Kept.\npreset: strict\nactivity: { pack: forum }\n');
  const modes = await ward.policies.modes();
  expect(new Set(modes.map(({ path }) => path.join('.'))).size).toBe(modes.length);
  for (const path of ['http.detectors.velocity', 'tracks.http.rules.high_score', 'ai.screen', 'forms'])
    expect(at(modes, path), path).toMatchObject({
      isSet: false,
      effective: 'enforce',
      description: expect.any(String),
    });
  expect([at(modes, 'tracks.default.detectors.vendor'), at(modes, 'http.requestDetectors.odd')]).not.toContain(
    undefined,
  );

  for (const [index, { path }] of modes.entries()) {
    const mode = index % 2 ? 'monitor' : 'off';
    const draft = await ward.policies.withMode(text, path, mode);
    const checked = await ward.policies.check(draft);
    expect(checked.problems, draft).toEqual([]);
    const changed = checked.modes.find((each) => String(each.path) === String(path));
    expect(changed, draft).toMatchObject({ isSet: true, mode, effective: mode });
    expect(draft).toContain('# Kept.');
  }
});

test('a mode is changed and nothing else is', async () => {
  const { ward } = await openWard();
  const set = (text, path) => ward.policies.withMode(text, `${path}.mode`.split('.'), 'monitor');
  const spaced = 'ai:\r\n    screen:   {mode: off}   # Why.\r\n';
  expect(await set(spaced, 'ai.screen')).toBe(spaced.replace('off', 'monitor'));
  expect(await set('# Top.\nai:\n  tools: { mode: off } # Why.\n', 'ai.screen')).toBe(
    '# Top.\nai:\n  tools: { mode: off } # Why.\n  screen:\n    mode: monitor\n',
  );
  for (const empty of ['{}', '# Only this.\n', '---\n'])
    expect(parse(await set(empty, 'forms'))).toEqual({ forms: { mode: 'monitor' } });

  const shared =
    'ai:\n  screen: &both { mode: &word off }\n  tools: *both\n  output: { <<: *both }\n  approvals: { mode: *word }\n';
  for (const name of ['screen', 'tools', 'output', 'approvals']) {
    const expected = { ...parse(shared, { merge: true }).ai, [name]: { mode: 'monitor' } };
    expect(parse(await set(shared, `ai.${name}`), { merge: true }).ai, name).toEqual(expected);
  }
  for (const [text, path] of [
    ['ai: 7', 'ai.screen'],
    ['{}', 'ai.nothing'],
    ['{}', '__proto__'],
  ])
    await expect(set(text, path)).rejects.toMatchObject({ code: 'invalid_input' });
  await expect(set('a: [', 'forms')).rejects.toMatchObject({ code: 'invalid_policy' });
});

test("a rule's overturn rate stands beside it, and the master switch weakens all below it", async () => {
  const { ward } = await openWard();
  const rule = 'tracks: { default: { rules: { flood: { count: 1, within: 1h, outcome: ban, duration: 1h } } } }';
  await save(ward, rule);
  for (const user of ['user:1', 'user:2']) await ward.report(user, { type: 'spam', points: 1 });
  await ward.clear('user:1', { actor: 'ops' });
  await save(ward, `${rule}\nmode: monitor`);
  expect(at(await ward.policies.modes(), 'tracks.default.rules.flood')).toMatchObject({
    mode: 'enforce',
    effective: 'monitor',
    overturns: { measures: 2, overturned: 1, rate: 0.5 },
  });
});
