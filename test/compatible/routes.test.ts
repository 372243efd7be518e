import { expect, test } from 'vitest';
import { COMPATIBLE_TABLE } from '../../src/server/compatible/table.ts';
import { ATTACK, openCompatible } from './support.ts';

test('the fourteen routes answer in their envelope on a fresh store, and only with credentials', async () => {
  const { ask } = await openCompatible();
  const routes = [
    ['GET /overview', 'overview'],
    ['GET /audit', 'audit-list'],
    ['GET /audit/1', 'audit-detail', 404],
    ['GET /audit/trend', 'audit-trend'],
    ['GET /firewall', 'firewall'],
    ['GET /output/stats', 'output-stats'],
    ['GET /approvals', 'approval-list'],
    ['POST /approvals/none/approve', 'approval-decision', 422],
    ['POST /approvals/none/reject', 'approval-decision', 422],
    ['GET /settings', 'settings'],
    ['PUT /settings', 'settings', 200, { settings: {} }],
    ['GET /settings/changes', 'settings-changes'],
    ['POST /try/screen', 'try-screen', 200, { prompt: 'Hello' }],
    ['POST /try/sanitize', 'try-sanitize', 200, { text: 'Hello' }],
  ];
  expect(COMPATIBLE_TABLE.routes).toHaveLength(routes.length);
  for (const [line, name, status = 200, body] of routes) {
    const json = { schema_version: 'ai-guardrails.api.v1', schema: `ai-guardrails.api.v1.${name}`, data: {} };
    expect(await ask(line, body), line).toMatchObject({ status, json });
    expect((await ask(line, body, { as: null })).status, line).toBe(401);
  }
});

test('the overview has exact totals for 24 hours, and a sparkline of each control', async () => {
  const { ward, clock, data, put, tool } = await openCompatible();
  clock.pass('10m');
  await ward.ai.screen('Too early');
  clock.pass('30m');
  await ward.ai.screen(ATTACK);
  clock.pass('22h50m');
  await Promise.all(Array.from({ length: 1100 }, () => ward.ai.screen('Hello')));
  await tool('look').call({ id: 'one' });
  clock.pass('1h');
  await ward.ai.sanitize('<b>Write to ann@mailbox.org');
  await tool('refund').call({ id: 1 });
  await put({ 'modes.input_screen': 'monitor', 'output_handler.enabled': false });
  await ward.ai.screen(ATTACK);

  const { controls, totals } = await data('GET /overview');
  expect(totals).toEqual({ attempts_24h: 1102, blocked_24h: 1, observed_24h: 1, pending_approvals: 1, sampled: false });
  expect(controls.map(({ key, posture, spark }) => [key, posture, spark.length, ...spark.slice(-2)])).toEqual([
    ['tool_firewall', 'Engaged', 12, 1, 0],
    ['input_screen', 'Observing', 12, 1100, 1],
    ['output_handler', 'Disabled', 12, 0, 2],
    ['hitl', 'Engaged', 12, 0, 1],
  ]);
});

test('the audit is filtered and paged, and a bad filter is ignored', async () => {
  const { ward, clock, ask, data } = await openCompatible();
  await ward.ai.screen(`Café. ${ATTACK}`, { subject: 'user:42' });
  clock.pass('1d');
  await ward.ai.screen(`100% ${'😀'.repeat(200)}`, { subject: 'team:a' });
  await ward.ai.screen('Hello');
  const ids = async (query) => (await data(`GET /audit?${query}`)).entries.map(({ id }) => id).join('');
  const expected = {
    'blocked=1': '1',
    'blocked=false': '32',
    'rule_id=ignore_previous': '1',
    'principal_id=42': '1',
    'principal_id=team:a': '2',
    'q=%25': '2',
    'to=2026-01-05': '1',
    'to=2026-01-05T11:59:59': '',
    'from=2026-01-06T14:00:00+02:00': '32',
    'limit=0': '3',
    'limit=999&cursor=3': '21',
    'blocked=maybe&from=2026-02-30&to=soon&limit=x&cursor=-1&q=&rule_id=a&rule_id=b&other=1': '321',
  };
  for (const [query, listed] of Object.entries(expected)) expect(await ids(query), query).toBe(listed);

  const page = await data('GET /audit?limit=2');
  expect(page.next_cursor).toBe(2);
  expect(page.entries[1]).toMatchObject({ prompt_preview: `100% ${'😀'.repeat(155)}…`, prompt_length: 205 });
  expect((await data('GET /audit?limit=2&cursor=2')).next_cursor).toBeNull();
  const { entry } = await data('GET /audit/1');
  expect(entry).toMatchObject({ blocked: true, principal_id: '42', occurred_at: '2026-01-05T12:00:00.000Z' });
  expect(
    Buffer.from(entry.prompt)
      .subarray(...entry.matched_span)
      .toString(),
  ).toBe(ATTACK);
  expect(await ask('GET /audit/first')).toMatchObject({ status: 404, json: { data: { error: 'not_found' } } });

  expect(await data('GET /audit/trend?to=2026-01-05')).toEqual({
    from: '2025-12-07',
    to: '2026-01-05',
    points: [{ date: '2026-01-05', total: 1, blocked: 1, allowed: 0, observed: 0 }],
  });
  expect(await data('GET /audit/trend?from=2001-01-01')).toMatchObject({
    from: '2025-01-06',
    points: [{}, { allowed: 2 }],
  });
  expect((await data('GET /audit/trend?to=1970-01-20')).points).toEqual([]);
});

test('the firewall and the output figures are reported, and a trial leaves no trace', async () => {
  const { ward, data, tool } = await openCompatible();
  await tool('look').call({ id: 'one', more: 1 });
  await ward.ai.sanitize('<b>ann@mailbox.org ![a](https://pictures.test/a.png)');
  expect(await data('POST /try/screen', { prompt: ATTACK })).toMatchObject({
    blocked: true,
    rule_id: 'ignore_previous',
  });
  expect(await data('POST /try/sanitize', { text: '<b>Hi' })).toEqual({ sanitized: '&lt;b&gt;Hi' });

  expect((await data('GET /audit')).entries).toEqual([]);
  const { entries } = await data('GET /firewall?q=does&principal_id=7');
  expect(entries).toMatchObject([{ tool: 'Does look.', principal_id: '7', violation_count: 2 }]);
  expect((await data('GET /firewall?q=other')).entries).toEqual([]);
  expect(await data('GET /output/stats')).toMatchObject({
    counts: {
      html_stripped: 1,
      markdown_sanitized: 1,
      structured_validation_failure: 0,
      pii: { by_detector: { email: 1 } },
    },
    total: 3,
  });
});

test('an approval is decided once, by id, by a second person whom the credentials name', async () => {
  const { ward, clock, ask, data, put, tool } = await openCompatible();
  const refund = tool('refund');
  await refund.call({ id: 1 });
  await refund.call({ id: 2 });
  clock.pass('5m');
  const [second, first] = (await data('GET /approvals')).pending;
  expect(first).toMatchObject({ tool: 'refund', arguments: { id: 1 }, requested_ago: '5m ago', status: 'pending' });
  const approve = `POST /approvals/${first.approval_id}/approve`;
  const failed = { status: 422, json: { data: { decision: 'failed', error: 'decision_failed' } } };
  expect(await ask(approve, {}, { name: 'user:7' })).toMatchObject(failed);
  expect(await data(approve, { actor: { principal_id: 'another', desk: 3 } })).toEqual({ decision: 'approved' });
  expect(await ask(approve)).toMatchObject(failed);
  const done = await ward.ai.approvals.wait(first.approval_id);
  expect(done).toMatchObject({ decidedBy: 'the admin', note: '{"principal_id":"the admin","desk":3,"via":"api"}' });

  const reject = `POST /approvals/${second.approval_id}/reject`;
  await put({ 'hitl.enabled': false });
  expect(await ask(reject)).toMatchObject({
    status: 409,
    json: { data: { decision: 'unavailable', error: 'hitl_unavailable' } },
  });
  expect(await data('GET /approvals')).toEqual({ pending: [] });
  await put({ 'hitl.enabled': true });
  expect(await data(reject)).toEqual({ decision: 'rejected' });
  expect(refund.runs).toEqual([{ id: 1 }]);
});
