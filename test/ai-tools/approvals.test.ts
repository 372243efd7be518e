import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { APPROVALS } from '../../src/ai/approvals/approval.ts';
import { tablesWith } from '../privacy/support.ts';
import { STORES } from '../support/stores.ts';
import { START } from '../support/ward.ts';
import { breakStore, OPS, objectOf, openAgent, storeOf } from './support.ts';

const DAY = 86_400_000;

describe('a destructive tool', () => {
  it.each([
    [
      'word',
      [
        'issueRefund',
        'delete_user',
        'send_email',
        'GmailSendEmail',
        'email.send',
        'SENDEMAIL',
        'DBDelete2',
        'issue-refunds',
      ],
      ['undelete', 'list_deleted', 'send_sms', 'refundable'],
    ],
    ['exact', ['refund'], ['Refund', 'issue_refund']],
    ['substring', ['undelete', 'issue_refund'], ['issueRefund']],
  ])('is known by its name, matching by %s', async (match, yes, no) => {
    const { ward } = await openAgent({ settings: { approvals: { match } } });
    expect([...yes, ...no].filter((name) => ward.ai.isDestructive(name))).toEqual(yes);
  });

  it('is known first by what it declares', async () => {
    const { ward, tool } = await openAgent();
    tool('getRefundStatus', { readOnly: true });
    tool('delete_draft', { destructive: false });
    tool('wire', { destructive: true });
    expect(['getRefundStatus', 'delete_draft', 'wire'].map(ward.ai.isDestructive)).toEqual([false, false, true]);
  });

  it.each([
    ['monitor', [{ name: 'toolRefused', reason: 'approval_needed', enforced: false }]],
    ['off', []],
  ])('runs at once with approvals at %s', async (mode, expected) => {
    const { tool, chat, events } = await openAgent({ settings: { approvals: { mode } } });
    expect((await chat.call(tool('refund'), {})).status).toBe('done');
    expect(events).toMatchObject(expected);
  });
});

describe.each(STORES)('an approval on $kind', ({ create }) => {
  async function parked(traits, options) {
    const agent = await openAgent({ ...(await create()), ...options });
    const refund = agent.tool('issueRefund', traits);
    const outcome = await agent.chat.call(refund, { order: 7, user_id: '9' }, { id: 'call-1' });
    const { id } = outcome.approval;
    const approve = async () => (await agent.approvals.approve(id, OPS)) && agent.approvals.wait(id);
    return { ...agent, refund, outcome, id, approve };
  }

  it('parks the exact call, runs it once it is approved, and records the result', async () => {
    const { approvals, outcome, id, runs, events, approve } = await parked();
    expect(outcome.forModel).toContain(id);
    expect(await approvals.get(id)).toMatchObject({
      status: 'pending',
      arguments: { order: 7, user_id: '42' },
      holds: [{ kind: 'destructive', reason: 'Its name matches "refund".' }],
      callId: 'call-1',
      expiresAt: START + DAY,
    });
    expect(runs).toEqual([]);
    expect(await approve()).toMatchObject({ status: 'done', result: { ok: true }, decidedBy: 'ops' });
    expect(runs).toEqual([{ name: 'issueRefund', args: { order: 7, user_id: '42' } }]);
    expect(events.slice(1).map(({ name, status }) => `${name} ${status}`)).toEqual([
      'approvalRequested pending',
      'approvalDecided approved',
      'approvalEnded done',
    ]);
  });

  it('runs nothing if never issued, nothing with changed arguments, and once if sent twice at once', async () => {
    const { ward, approvals, id, runs } = await parked();
    await expect(approvals.approve(crypto.randomUUID(), OPS)).rejects.toMatchObject({ code: 'not_found' });
    const changed = approvals.approve(id, { ...OPS, arguments: { order: 8, user_id: '42' } });
    await expect(changed).rejects.toMatchObject({ code: 'conflict', field: 'arguments' });
    await ward.flush();
    expect(runs).toEqual([]);
    const decision = { ...OPS, arguments: { user_id: '42', order: 7 } };
    const both = await Promise.allSettled([approvals.approve(id, decision), approvals.approve(id, decision)]);
    await ward.flush();
    expect(both.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(runs).toHaveLength(1);
  });

  it('is not decided by its requester, unless the policy allows it', async () => {
    const { approvals, id } = await parked();
    for (const actor of ['user:42', ' USER:42', '42', 42])
      await expect(approvals.approve(id, { actor })).rejects.toMatchObject({ code: 'conflict', field: 'actor' });
    await expect(approvals.approve(id, {})).rejects.toMatchObject({ code: 'invalid_input', field: 'actor' });
    const own = await parked({}, { settings: { approvals: { selfApproval: true } } });
    expect((await own.approvals.approve(own.id, { actor: 'user:42' })).status).toBe('approved');
  });

  it('expires, and can then be asked for anew', async () => {
    const { ward, clock, approvals, id, events, chat, refund } = await parked();
    clock.pass(DAY);
    await expect(approvals.approve(id, OPS)).rejects.toThrow(/expired/);
    await ward.upkeep();
    expect(events.at(-1)).toMatchObject({ name: 'approvalEnded', status: 'expired' });
    expect((await chat.call(refund, { order: 7, user_id: '9' }, { id: 'call-1' })).approval.id).not.toBe(id);
  });

  it('never runs once rejected, and is not asked for again', async () => {
    const { ward, approvals, id, runs, events, chat, refund } = await parked();
    await approvals.reject(id, { ...OPS, note: 'No receipt' });
    await expect(approvals.approve(id, OPS)).rejects.toMatchObject({ code: 'conflict' });
    await ward.flush();
    expect(events.filter(({ name }) => name === 'approvalEnded')).toMatchObject([
      { status: 'rejected', note: 'No receipt' },
    ]);
    expect((await chat.call(refund, { order: 7, user_id: '9' })).reason).toBe('rejected');
    expect(runs).toEqual([]);
  });

  it.each([
    ['authorisation is gone', ({ tool }) => tool('issueRefund', { authorize: () => false }), /not authorise/],
    ['the subject is banned', ({ ward }) => ward.ban('user:42', { ...OPS, reason: 'fraud' }), /banned/],
    ['the schema has changed', ({ tool }) => tool('issueRefund', { input: objectOf({}) }), /no longer fit/],
    [
      'the tool is off the list',
      ({ ward }) => ward.setPolicy({ ai: { approvals: { allowedTools: ['a'] } } }),
      /allowedTools/,
    ],
    [
      'the stored arguments were edited',
      ({ ward, id }) => storeOf(ward).transaction((writer) => writer.update(APPROVALS, { id }, { arguments: '{}' })),
      /has changed/,
    ],
  ])('is refused after all if %s', async (_, meanwhile, error) => {
    const agent = await parked();
    await meanwhile(agent);
    expect(await agent.approve()).toMatchObject({ status: 'refused', error: expect.stringMatching(error) });
    expect(agent.runs).toEqual([]);
  });

  it('shows a failure, and does not try again', async () => {
    let tries = 0;
    const { ward, approve, chat, refund } = await parked({
      run: () => Promise.reject(new Error(`Declined ${++tries}`)),
    });
    expect(await approve()).toMatchObject({ status: 'failed', error: 'Declined 1' });
    await ward.upkeep();
    expect((await chat.call(refund, { order: 7, user_id: '9' }, { id: 'call-1' })).reason).toBe('already_tried');
    expect(tries).toBe(1);
  });

  it('answers the same call sent again with its result, which marks the conversation', async () => {
    const input = z.object({ order: z.number().transform((order) => `#${order}`), user_id: z.string() });
    const { approve, chat, refund, runs, tool } = await parked({ input, trusted: false });
    await approve();
    expect((await chat.call(tool('a'), {})).status).toBe('held');
    const args = { order: 7, user_id: '9' };
    expect(await chat.call(refund, args, { id: 'call-1' })).toMatchObject({ status: 'done', forModel: { ok: true } });
    expect((await chat.call(refund, { ...args, order: 8 }, { id: 'call-1' })).status).toBe('held');
    expect((await chat.call(refund, args, { id: 'call-2' })).status).toBe('held');
    expect(runs).toEqual([{ name: 'issueRefund', args: { order: '#7', user_id: '42' } }]);
  });

  it('is not doubled by a model that repeats itself, and the queue is bounded', async () => {
    const settings = { approvals: { mostPending: 3 } };
    const { approvals, chat, chatOf, refund, id } = await parked({ budget: { calls: 4, per: '1h' } }, { settings });
    const repeats = await Promise.all(
      [1, 2, 3, 4, 5].map((n) => chat.call(refund, { user_id: '42', order: 7 }, { id: `r${n}` })),
    );
    expect(new Set(repeats.map(({ approval }) => approval.id))).toEqual(new Set([id]));
    const others = await Promise.all([1, 2, 3, 4].map((order) => chatOf({ id: order }).call(refund, { order })));
    expect(others.map(({ reason }) => reason).sort()).toEqual([
      'too_many_pending',
      'too_many_pending',
      undefined,
      undefined,
    ]);
    await Promise.all(Array.from({ length: 35 }, (_, id) => chatOf({ id, subject: null }).call(refund, {})));
    expect(await approvals.count({ status: 'pending' })).toBe(33);
    expect((await chatOf({ subject: 'user:7' }).call(refund, {})).status).toBe('held');
  });

  it('is listed in pages and by filter', async () => {
    const { approvals, chatOf, tool, id } = await parked();
    for (const n of [1, 2]) await chatOf({ id: 'c2', subject: 'user:7' }).call(tool('delete'), { n });
    await approvals.reject(id, OPS);
    const first = await approvals.list({ limit: 2 });
    expect(first.approvals.map((each) => each.arguments)).toEqual([{ n: 2 }, { n: 1 }]);
    for (const filter of [
      { after: first.next },
      { conversation: 'c1' },
      { subject: 'user:42' },
      { tool: 'issueRefund' },
      { status: 'rejected' },
    ])
      expect(await approvals.list(filter)).toMatchObject({ approvals: [{ id }], next: null });
    await expect(approvals.list({ status: 'open' })).rejects.toMatchObject({ field: 'status' });
    expect(await approvals.get('nothing')).toBeNull();
  });

  it('is not decided in an outage, and keeps a result until the store can take it', async () => {
    let mend = () => {};
    const { ward, clock, approvals, id } = await parked({
      run() {
        mend = breakStore(ward, ['transaction']);
        return 'paid';
      },
    });
    mend = breakStore(ward);
    await expect(approvals.approve(id, OPS)).rejects.toMatchObject({ code: 'store_failed' });
    mend();
    await approvals.approve(id, OPS);
    await new Promise((resolve) => ward.on('warning', resolve));
    mend();
    clock.pass('2m');
    expect((await approvals.get(id)).status).toBe('interrupted');
    await ward.upkeep();
    expect(await approvals.get(id)).toMatchObject({ status: 'done', result: 'paid', error: null });
  });

  it.each([
    ['anonymize', { status: 'done', tool: 'issueRefund', subject: null, arguments: {}, result: null }],
    ['purge', null],
    ['keep', { subject: 'user:42', arguments: { order: 7 } }],
  ])('is left to the strategy %s when old, but not while it waits', async (strategy, expected) => {
    const policy = { privacy: { strategy }, ai: { approvals: { expiresIn: '5y' } } };
    const { ward, clock, approvals, id, approve, chatOf, refund } = await parked({}, { policy });
    await approve();
    const waiting = await chatOf({ subject: 'user:7' }).call(refund, { order: 8 });
    clock.pass('366d');
    await ward.privacy.prune(OPS);
    expect({ approval: await approvals.get(id) }).toMatchObject({ approval: expected });
    expect((await tablesWith(ward, 'user:42')).length > 0).toBe(strategy === 'keep');
    expect(await approvals.get(waiting.approval.id)).toMatchObject({ status: 'pending', arguments: { order: 8 } });
  });
});
