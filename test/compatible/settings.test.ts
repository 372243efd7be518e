import { expect, test } from 'vitest';
import { editText } from '../../src/compose/policies/edit-text.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { MAPPINGS } from '../../src/server/compatible/setting-keys.ts';
import { breakStore } from '../ai-tools/support.ts';
import { save } from '../live-policy/support.ts';
import { ATTACK, openCompatible } from './support.ts';

const flat = ({ settings }) =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([group, values]) =>
      Object.entries(values).map(([name, value]) => [`${group}.${name}`, value]),
    ),
  );

const OTHERS = {
  'tool_firewall.owner_keys': ['tenant_id'],
  'input_screen.refusal_message': 'Nein: #1 "é"\nreally',
  'input_screen.patterns': { heron: '/project\\s+heron/iu', ignore_previous: '#a/b#', bare: 'egret' },
  'output_handler.html_mode': 'allowlist',
  'hitl.fallback': 'pass',
  'hitl.destructive_tools': [],
  'modes.tool_firewall': 'monitor',
  'modes.input_screen': 'off',
  'modes.output_handler': 'monitor',
  'modes.hitl': 'monitor',
  'normalization.max_prompt_length': 1,
  'pattern_safety.on_match_error': 'open',
  'tool_authorization.owner_key_depth': 'top_level',
  'tool_authorization.destructive_match': 'substring',
  'audit_hygiene.prompt_storage': 'hash',
  'retention.strategy': 'purge',
  'retention.days': 0,
};

test('each of the 32 keys reads back as it was put, changes no other, and is logged', async () => {
  const { data, put } = await openCompatible();
  const defaults = flat(await data('GET /settings'));
  expect(Object.keys(defaults)).toHaveLength(32);
  const expected = { ...defaults };
  for (const [key, value] of Object.entries(defaults)) {
    expected[key] = OTHERS[key] ?? !value;
    expect(flat((await put({ [key]: expected[key] })).json.data), key).toEqual(expected);
  }
  const { changes } = await data('GET /settings/changes');
  expect(changes.map(({ key, old_value, new_value }) => [key, old_value, new_value]).reverse()).toEqual(
    Object.keys(defaults).map((key) => [key, defaults[key], expected[key]]),
  );
  expect(flat((await put(defaults)).json.data)).toEqual(defaults);
  expect((await data('GET /settings/changes?limit=40')).changes).toHaveLength(40);
});

test("the defaults that are shown are the policy's own", async () => {
  const { ward } = await openCompatible();
  const before = runtimeOf(ward).policy.ai;
  const edits = Object.values(MAPPINGS).flatMap(({ read, write }) => write(read({}), {}, new Map()));
  await save(ward, editText('{}', edits));
  expect(runtimeOf(ward).policy.ai).toMatchObject(before);
});

test('a put is one version and one event, keeps comments, and drops unlisted keys', async () => {
  const { ward, put, data } = await openCompatible();
  await save(ward, '# Ours.\nai:\n  compatible: { keys: [hitl.enabled, retention.days, modes.hitl] }\n');
  const events = [];
  ward.on('policy', (event) => events.push(event));
  const settings = { 'hitl.enabled': '0', 'retention.days': 30, 'modes.input_screen': 'off', enabled: false };
  const expected = { 'hitl.enabled': false, 'retention.days': 30, 'modes.hitl': 'enforce' };
  for (const name of ['first', 'second']) expect(flat((await put(settings, { name })).json.data)).toEqual(expected);
  expect(events).toMatchObject([{ actor: 'first', changed: ['ai.enabled.approvals', 'privacy.retention.aiLogs'] }]);
  expect((await ward.policies.current()).text).toMatch(/^# Ours\.\n.*aiLogs: 30d/s);
  expect((await data('GET /settings/changes')).changes).toMatchObject([{ actor_id: 'first' }, { actor_id: 'first' }]);
});

test('puts that come together all take effect', async () => {
  const { put, data } = await openCompatible();
  const wanted = Object.entries(OTHERS).slice(0, 5);
  await Promise.all(wanted.map(([key, value]) => put({ [key]: value })));
  expect(flat(await data('GET /settings'))).toMatchObject(Object.fromEntries(wanted));
});

test('one bad value rejects all, with no envelope', async () => {
  const { ward, put } = await openCompatible();
  const patterns = ['/(/', '/open', '/a/x', '/(?=a)b/', '/a*/', '(', 7];
  const bad = [
    ['hitl.enabled', 'yes'],
    ['hitl.enabled', null],
    ['modes.hitl', 'loud'],
    ['hitl.destructive_tools', ['']],
    ['input_screen.refusal_message', 'a'.repeat(2001)],
    ['normalization.max_prompt_length', 0],
    ['retention.days', -1],
    ...patterns.map((pattern) => ['input_screen.patterns', { own: pattern }]),
  ];
  for (const [key, value] of bad) {
    const { status, json } = await put({ 'hitl.fallback': 'pass', [key]: value });
    expect([status, Object.keys(json), Object.keys(json.errors ?? {})], `${key} ${JSON.stringify(value)}`).toEqual([
      422,
      ['message', 'errors'],
      [`settings.${key}`],
    ]);
  }
  expect(await ward.policies.history()).toEqual([]);
});

test('settings take effect at once, and an empty map of patterns keeps the built-in rules', async () => {
  const { put, data, tool } = await openCompatible();
  const ruleFor = async (prompt) => (await data('POST /try/screen', { prompt })).rule_id;
  const cleaned = async () =>
    (await data('POST /try/sanitize', { text: '<u>![a](https://pictures.test/a)' })).sanitized;
  await put({ 'input_screen.patterns': { heron: '~project\\s+heron~i' } });
  expect(await ruleFor('On ＰROJECT  Heron')).toBe('heron');
  await put({ 'normalization.enabled': false, 'normalization.nfkc': true });
  expect([await ruleFor('On ＰROJECT  Heron'), await ruleFor('On PROJECT  Heron')]).toEqual([null, 'heron']);
  await put({ 'input_screen.patterns': [] });
  expect([await ruleFor('On project heron'), await ruleFor(ATTACK)]).toEqual([null, 'ignore_previous']);
  await put({ 'input_screen.enabled': false });
  expect(await ruleFor(ATTACK)).toBeNull();

  expect(await cleaned()).not.toMatch(/<u>|pictures/);
  await put({ 'output_handler.sanitize_html': false, 'output_handler.neutralize_markdown': false });
  expect(await cleaned()).toBe('<u>![a](https://pictures.test/a)');
  const look = tool('look');
  await look.call({ id: 1 });
  await put({ 'tool_authorization.enabled': true });
  expect(await look.call({ id: 2 })).toMatchObject({ reason: 'unauthorized' });
  expect(look.runs).toEqual([{ id: 1 }]);
});

test('a put that cannot be saved says so', async () => {
  const fixed = await openCompatible({ policy: { ai: { output: { html: 'keep' } } } });
  expect(flat(await fixed.data('GET /settings'))['output_handler.sanitize_html']).toBe(false);
  expect(await fixed.put({ 'hitl.enabled': false })).toMatchObject({
    status: 409,
    json: { data: { error: 'read_only' } },
  });
  const { ward, put } = await openCompatible();
  breakStore(ward, ['transaction']);
  expect(await put({ 'hitl.enabled': false })).toMatchObject({
    status: 503,
    json: { data: { error: 'persist_failed' } },
  });
});
