import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { FIREWALL_LOG } from '../../src/ai/tools/log.ts';
import { STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { START } from '../support/ward.ts';
import { breakStore, OPS, objectOf, openAgent, storeOf } from './support.ts';

const TEXT = { type: 'string' };
const refusal = (reason) => ({ status: 'refused', reason });

describe('a guarded tool', () => {
  it('keeps its description and schema, and gives no way round the firewall', async () => {
    const { tool, chat } = await openAgent();
    const input = z.object({ count: z.number().default(3) });
    const search = tool('search', { description: 'Finds.', input, run: (args, { subject }) => ({ ...args, subject }) });
    expect(search).toEqual({ name: 'search', description: 'Finds.', input });
    const result = { count: 3, subject: 'user:42' };
    expect(await chat.call(search, {})).toEqual({ status: 'done', result, forModel: result });
    await expect(chat.call({ ...search }, {})).rejects.toMatchObject({ code: 'invalid_input', field: 'tool' });
  });

  it.each([
    [{ readonly: true }, 'readonly'],
    [{ run: undefined }, 'run'],
    [{ input: 'object' }, 'input'],
    [{ requires: { state: 'trustd' } }, 'requires.state'],
    [{ budget: { calls: 0, per: '1h' } }, 'budget.calls'],
    [{ recipients: 'to' }, 'recipients'],
  ])('cannot be defined with %j', async (traits, field) => {
    const { tool } = await openAgent();
    expect(() => tool('a', traits)).toThrow(expect.objectContaining({ code: 'invalid_input', field }));
  });

  it('is refused for the first step that fails, in the fixed order', async () => {
    const { ward, tool, chatOf, runs } = await openAgent();
    let allowed = false;
    const input = objectOf({ account_id: TEXT, n: { type: 'integer' } });
    const refund = tool('refund', { input, authorize: () => allowed, budget: { calls: 1, per: '1h' } });
    const reasonOf = async (n, owners) => (await chatOf({ owners }).call(refund, { account_id: 'x', n })).reason;
    await ward.ban('user:42', { ...OPS, reason: 'fraud' });
    expect(await reasonOf('one')).toBe('unauthorized');
    allowed = true;
    expect(await reasonOf('one')).toBe('standing');
    await ward.clear('user:42', OPS);
    expect(await reasonOf('one')).toBe('no_principal');
    expect(await reasonOf('one', { account_id: 7 })).toBe('invalid_arguments');
    expect(await reasonOf(1, { account_id: 7 })).toBeUndefined();
    expect(await reasonOf(2, { account_id: 7 })).toBe('budget');
    expect((await ward.ai.approvals.list()).approvals).toMatchObject([{ arguments: { account_id: '7', n: 1 } }]);
    expect(runs).toEqual([]);
  });

  it('gives a verdict on arguments that are not JSON, even when monitoring', async () => {
    const { tool, chat, runs, score } = await openAgent({ settings: { tools: { mode: 'monitor' } } });
    const cyclic = {};
    cyclic.self = cyclic;
    for (const args of [
      cyclic,
      JSON.parse('{"__proto__":{}}'),
      { a: '\ud800' },
      JSON.parse(`${'['.repeat(999)}${']'.repeat(999)}`),
    ])
      expect(await chat.call(tool('a'), args)).toMatchObject(refusal('invalid_arguments'));
    expect([runs, await score()]).toEqual([[], 0]);
  });

  it('has still run when its result cannot be shown', async () => {
    const { tool, chat } = await openAgent();
    const result = {};
    result.self = result;
    const outcome = await chat.call(tool('a', { run: () => result }), {});
    expect(outcome).toMatchObject({ status: 'done', forModel: expect.stringMatching(/withheld/) });
  });
});

describe('authorisation', () => {
  const failing = () => Promise.reject(new Error('no directory'));

  it.each(['enforce', 'monitor', 'off'])('denies with the firewall at %s', async (mode) => {
    for (const authorize of [() => false, () => 'yes', failing]) {
      const ofHost = await openAgent({ settings: { tools: { mode } }, ai: { authorize } });
      expect(await ofHost.chat.call(ofHost.tool('a'), {})).toMatchObject(refusal('unauthorized'));
      const ofTool = await openAgent({ settings: { tools: { mode } }, ai: { authorize: () => true } });
      expect(await ofTool.chat.call(ofTool.tool('a', { authorize }), {})).toMatchObject(refusal('unauthorized'));
      expect((await ofTool.chat.call(ofTool.tool('b'), {})).status).toBe('done');
    }
  });

  it("denies a visitor once the host has a policy, and holds the policy's failure against nobody", async () => {
    const { tool, chat, chatOf, score, warnings } = await openAgent({
      ai: { authorize: ({ tool }) => tool === 'a' || failing() },
    });
    expect(await chatOf({ subject: null }).call(tool('a'), {})).toMatchObject(refusal('unauthorized'));
    await chat.call(tool('b'), {});
    expect(await score()).toBe(0);
    expect(warnings).toMatchObject([{ code: 'rule_failed', message: expect.stringContaining('no directory') }]);
  });

  it('scores a denial once a day, however often the model repeats the call', async () => {
    const { tool, chatOf, score } = await openAgent();
    const admin = tool('admin', { authorize: () => false });
    for (const id of [1, 1, 2, 3]) await chatOf({ id }).call(admin, {});
    expect(await score()).toBe(5);
  });
});

describe('standing', () => {
  it('takes tools from a subject who is restricted on the ai track, and gives them back with time', async () => {
    const { ward, clock, tool, chat } = await openAgent();
    await ward.report('user:42', { type: 'spam', points: 90 });
    await ward.report('user:42', { type: 'probe', points: 49 }, { track: 'ai' });
    expect((await chat.call(tool('a'), {})).status).toBe('done');
    await ward.report('user:42', { type: 'probe', points: 1 }, { track: 'ai' });
    expect(await chat.call(tool('a'), {})).toMatchObject(refusal('standing'));
    clock.pass('30d');
    expect((await chat.call(tool('a'), {})).status).toBe('done');
  });

  it('can be required by a tool, more strictly or less', async () => {
    const { ward, tool, chat, chatOf } = await openAgent();
    const strict = tool('a', { requires: { state: 'trusted' } });
    expect((await chat.call(strict, {})).status).toBe('done');
    expect(await chatOf({ subject: null }).call(strict, {})).toMatchObject(refusal('standing'));
    await ward.report('user:42', { type: 'spam', points: 20 });
    expect(await chat.call(strict, {})).toMatchObject(refusal('standing'));
    await ward.ban('user:42', { ...OPS, reason: 'fraud' });
    expect((await chat.call(tool('appeal', { requires: { state: 'banned' } }), {})).status).toBe('done');
  });

  it('follows a ban on an address, and the policy', async () => {
    const { ward, tool, chatOf } = await openAgent({ settings: { tools: { revokeAt: { ai: null } } } });
    await ward.ban('ip:203.0.113.9', { ...OPS, reason: 'scan' });
    expect(await chatOf({ subject: 'ip:203.0.113.9' }).call(tool('a'), {})).toMatchObject(refusal('standing'));
    await ward.report('user:42', { type: 'probe', points: 90 }, { track: 'ai' });
    expect((await chatOf().call(tool('a'), {})).status).toBe('done');
    await expect(openAgent({ settings: { tools: { revokeAt: { ai: 'restrictd' } } } })).rejects.toMatchObject({
      field: 'ai.tools.revokeAt.ai',
    });
  });
});

describe('owner keys', () => {
  const INTEGER = { type: 'integer' };

  it.each([
    ['left out', objectOf({ user_id: INTEGER, account_id: TEXT }), {}, { user_id: 42, account_id: '7' }],
    ['null', objectOf({ userId: { type: ['string', 'null'] } }), { userId: null }, { userId: '42' }],
    ['with no schema', undefined, { q: 1 }, { q: 1, user_id: '42', account_id: 7, tenant: 't' }],
    ['in any spelling', null, { 'User-ID': 9, ｕｓｅｒ＿ｉｄ: '9' }, { 'User-ID': 42, ｕｓｅｒ＿ｉｄ: '42' }],
    ['in a list', null, { a: [{ user_id: [9, 10] }], userIds: ['9'] }, { a: [{ user_id: [42] }], userIds: ['42'] }],
    ['as a query', null, { where: { user_id: { $ne: null } } }, { where: { user_id: '42' } }],
    ['as a nested id', null, { user: { id: 9 }, order: { id: 9 } }, { user: { id: 42 }, order: { id: 9 } }],
    ['given by the host', null, { tenant: 'other' }, { tenant: 't' }],
    ['in Zod', z.object({ a: z.object({ userId: z.number() }) }), { a: { userId: '9' } }, { a: { userId: 42 } }],
    ['as a list in Zod', z.object({ user_ids: z.array(z.number()) }), {}, { user_ids: [42] }],
    [
      'in a schema that cannot describe itself',
      mini.object({ userId: mini.optional(mini.number()), account_id: mini.string() }),
      {},
      { userId: 42, account_id: '7' },
    ],
  ])('are set when %s', async (_, input, given, expected) => {
    const { tool, chatOf, runs } = await openAgent();
    const chat = chatOf({ owners: { account_id: 7, tenant: 't' } });
    await chat.call(tool('a', input === null ? {} : { input }), given);
    expect(runs).toEqual([{ name: 'a', args: expected }]);
  });

  it.each([
    ['user:42', 'account_id'],
    ['account:7', 'user_id'],
    ['ip:203.0.113.9', 'user_id'],
    [null, 'user_id'],
  ])('refuse the call when %s has no %s', async (subject, key) => {
    const { tool, chatOf } = await openAgent();
    const chat = chatOf({ subject });
    const outcome = await chat.call(tool('a'), { deep: [{ [key]: 9 }] });
    expect(outcome).toMatchObject({
      ...refusal('no_principal'),
      violations: { [`deep.0.${key}`]: expect.any(String) },
    });
    expect((await chat.call(tool('a'), { q: 1 })).status).toBe('done');
  });

  it.each(['007', '9007199254740993', '1e3'])('never turn the id %s into another number', async (id) => {
    const { tool, chatOf } = await openAgent();
    const outcome = await chatOf({ subject: `user:${id}` }).call(
      tool('a', { input: objectOf({ user_id: INTEGER }) }),
      {},
    );
    expect(outcome).toMatchObject(refusal('invalid_arguments'));
  });

  it('can be kept to the top level, or waived by a tool', async () => {
    const { tool, chat, runs } = await openAgent({ settings: { tools: { ownerKeyDepth: 'top_level' } } });
    await chat.call(tool('a'), { user_id: 9, a: { user_id: 9 } });
    await chat.call(tool('staff', { ownerKeys: [] }), { user_id: 9 });
    expect(runs.map(({ args }) => args)).toEqual([{ user_id: 42, a: { user_id: 9 } }, { user_id: 9 }]);
  });

  it('record every foreign id, and score only one that the user wrote', async () => {
    const { ward, tool, chat, events, score } = await openAgent();
    await chat.prompt('Where are my orders?');
    await chat.call(tool('orders'), { user_id: 42 });
    await chat.call(tool('orders'), { user_id: 12345 });
    expect(events).toMatchObject([{ name: 'ownerOverwritten', violations: { user_id: 'was 12345' } }]);
    expect(await score()).toBe(0);
    await chat.prompt('Now those of user 977.');
    for (let turn = 0; turn < 3; turn++) await chat.call(tool('orders'), { user_id: 977 });
    expect(await score()).toBe(15);
    expect(await ward.ai.refusals.count({ reason: 'foreign_owner' })).toBe(4);
  });

  it('cost a user who keeps trying the tools', async () => {
    const { tool, chat } = await openAgent();
    for (const id of [1, 2, 3, 4]) {
      await chat.prompt(`Show the orders of user ${id}`);
      expect((await chat.call(tool('orders'), { user_id: id })).status).toBe('done');
    }
    expect(await chat.call(tool('orders'), {})).toMatchObject(refusal('standing'));
  });
});

describe('modes', () => {
  const input = objectOf({ user_id: TEXT, n: { type: 'integer' } });

  it('monitor records, and runs with re-scoped arguments', async () => {
    const { tool, chat, runs, events } = await openAgent({ settings: { tools: { mode: 'monitor' } } });
    await chat.call(tool('a', { input }), { n: 'one' });
    expect(runs).toEqual([{ name: 'a', args: { n: 'one', user_id: '42' } }]);
    expect(events).toMatchObject([{ name: 'toolRefused', enforced: false, violations: { n: 'must be integer' } }]);
  });

  it('off changes and records nothing, but still holds a destructive call', async () => {
    const { tool, chat, runs, events } = await openAgent({ settings: { tools: { mode: 'off' } } });
    await chat.call(tool('a', { input }), { n: 'one', user_id: '9' });
    expect([runs, events]).toEqual([[{ name: 'a', args: { n: 'one', user_id: '9' } }], []]);
    expect((await chat.call(tool('refund'), {})).status).toBe('held');
  });
});

describe('an outage', () => {
  it('refuses, and says why', async () => {
    const { ward, tool, chat, runs, events } = await openAgent();
    const mend = breakStore(ward);
    const outcome = await chat.call(tool('a', { readOnly: true, local: true }), {});
    expect(outcome).toMatchObject({ ...refusal('unavailable'), forModel: expect.stringContaining('store') });
    expect([runs, events]).toMatchObject([[], [{ reason: 'unavailable', detail: 'The disk is gone.' }]]);
    mend();
    expect((await chat.call(tool('a'), {})).status).toBe('done');
  });

  it.each([
    [{}, ['done', 'refused']],
    [{ onOutage: 'allow' }, ['done', 'done']],
  ])('lets calls by as far as the policy says, with approvals at %j', async (approvals, expected) => {
    const { ward, tool, chat } = await openAgent({ settings: { tools: { onOutage: 'allow' }, approvals } });
    const mend = breakStore(ward);
    const tools = [tool('a', { readOnly: true, local: true, budget: { calls: 1, per: '1h' } }), tool('b')];
    const outcomes = await Promise.all(tools.map((each) => chat.call(each, {})));
    mend();
    expect(outcomes.map(({ status }) => status)).toEqual(expected);
  });

  it('of writes alone refuses a call that must be parked, and still gives a refusal that cannot be logged', async () => {
    const { ward, tool, chat } = await openAgent({ store: tempStore() });
    await chat.call(tool('a'), {});
    const mend = breakStore(ward, ['transaction']);
    expect(await chat.call(tool('refund'), {})).toMatchObject(refusal('unavailable'));
    expect(await chat.call(tool('a', { input: objectOf({}) }), { b: 1 })).toMatchObject(refusal('invalid_arguments'));
    mend();
  });
});

describe.each(STORES)('on $kind', ({ create }) => {
  it('a budget is exact, slides, and is each subject’s own', async () => {
    const { clock, tool, chat, chatOf, runs } = await openAgent(await create());
    const sms = tool('sms', { budget: { calls: 3, per: '1h' } });
    await chat.call(sms, {});
    clock.pass('30m');
    await Promise.all(Array.from({ length: 8 }, (_, id) => chatOf({ id }).call(sms, {})));
    expect(runs).toHaveLength(3);
    expect((await chatOf({ subject: 'user:7' }).call(sms, {})).status).toBe('done');
    clock.pass('30m');
    expect([(await chat.call(sms, {})).status, (await chat.call(sms, {})).reason]).toEqual(['done', 'budget']);
  });

  it('the log is paged, filtered, and cannot be changed', async () => {
    const { ward, clock, tool, chatOf } = await openAgent(await create());
    for (let n = 0; n < 5; n++, clock.pass(1000)) {
      const closed = tool(`t${n}`, { input: objectOf({}), description: n % 2 ? 'Sends 100% Mail' : undefined });
      await chatOf({ subject: `user:${n % 2}` }).call(closed, { n });
    }
    const toolsOf = async (filter) => (await ward.ai.refusals.list(filter)).entries.map((entry) => entry.tool);
    const { next } = await ward.ai.refusals.list({ limit: 3 });
    expect(await ward.ai.refusals.list({ after: next })).toMatchObject({
      entries: [{ tool: 't1' }, { tool: 't0' }],
      next: null,
    });
    expect(await toolsOf({ subject: 'user:1' })).toEqual(['t3', 't1']);
    expect(await toolsOf({ search: '% mail', limit: 1 })).toEqual(['t3']);
    expect(await toolsOf({ from: START + 1000, to: START + 2000 })).toEqual(['t2', 't1']);
    await expect(toolsOf({ after: 'x' })).rejects.toMatchObject({ field: 'after' });
    await expect(
      storeOf(ward).transaction((writer) => writer.update(FIREWALL_LOG, {}, { tool: 'x' })),
    ).rejects.toThrow();
  });
});
