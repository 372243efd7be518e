import { expect, it } from 'vitest';
import { OPS, objectOf, openAgent } from './support.ts';

const OFF = { mode: 'off' };

it('keeps personal data and keys out of the logs, the holds and the events', async () => {
  const { ward, chat, tool, events, approvals } = await openAgent();
  const find = tool('find', { input: objectOf({ user_id: { type: 'string' } }) });
  await chat.call(find, { user_id: 'ann@mail.org', 'bob@mail.org': 1 });
  const body = JSON.stringify({ password: 'hunter2x!', api_key: 'a8Fk29sLq0Zx7Vb3Nm1P' });
  await chat.read({ body }, { source: 'https://crm.test/?mail=ann@mail.org' });
  await chat.call(tool('post'), {});
  const kept = [await ward.ai.audit.list(), await ward.ai.refusals.list(), await approvals.list(), events];
  expect(JSON.stringify(kept)).not.toMatch(/mail\.org|hunter|a8Fk/);
  expect(events).toMatchObject([
    { violations: { user_id: 'was [REDACTED]' } },
    { violations: { '[REDACTED]': 'is not in the schema' } },
    { holds: [{ sources: ['https://crm.test/?mail=[REDACTED]'] }] },
  ]);
  expect(JSON.parse(JSON.parse(kept[0].entries[0].text).body)).toEqual({
    password: '[REDACTED]',
    api_key: '[REDACTED]',
  });
});

it('counts what the firewall and approvals did', async () => {
  const { ward, chat, tool, approvals, clock } = await openAgent();
  await chat.call(tool('find', { input: objectOf({}) }), { colour: 'red' });
  const refund = tool('refund');
  const ids = [];
  for (const order of [1, 2, 3, 3]) ids.push((await chat.call(refund, { order })).approval.id);
  await approvals.approve(ids[0], OPS);
  await approvals.wait(ids[0]);
  await approvals.reject(ids[1], OPS);
  clock.pass('25h');
  await approvals.get(ids[2]);
  expect((await ward.ai.counts()).totals).toEqual({
    'tools.invalid_arguments': 1,
    'approvals.requested': 3,
    'approvals.approved': 1,
    'approvals.done': 1,
    'approvals.rejected': 1,
    'approvals.expired': 1,
  });
});

it('takes a bare day, to its end, in every filter', async () => {
  const { ward, chat, tool, approvals } = await openAgent();
  await chat.prompt('Hello.');
  await chat.call(tool('refund'), { user_id: 7 });
  const day = new Date((await approvals.list()).approvals[0].requestedAt).toISOString().slice(0, 10);
  for (const [period, count] of [
    [{ from: day, to: day }, 1],
    [{ to: '2001-01-01' }, 0],
  ]) {
    const { entries } = await ward.ai.audit.list(period);
    expect([entries.length, await ward.ai.refusals.count(period), await approvals.count(period)]).toEqual([
      count,
      count,
      count,
    ]);
  }
});

it('still authorises while every control is off, and logs nothing', async () => {
  const settings = { screen: OFF, tools: OFF, provenance: OFF, approvals: OFF, output: OFF };
  const { ward, chat, tool, events } = await openAgent({ settings });
  expect((await chat.call(tool('find', { authorize: () => false }), {})).reason).toBe('unauthorized');
  expect([events, await ward.ai.refusals.count()]).toEqual([[], 0]);
});

it('scores a leak once for a prompt, however many answers repeat it', async () => {
  const { chat, score } = await openAgent();
  const system = await chat.system('You help customers.');
  for (const expected of [20, 40]) {
    await chat.prompt('Hello.');
    await chat.answer(system);
    await chat.answer(system);
    expect(await score()).toBe(expected);
  }
});

it('scores no leak after a document when only output handling is on', async () => {
  const { chat, score } = await openAgent({ settings: { screen: OFF, tools: OFF, provenance: OFF } });
  await chat.read('A page.');
  await chat.answer(await chat.system('You help customers.'));
  expect(await score()).toBe(0);
});
