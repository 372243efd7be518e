import { expect, it } from 'vitest';
import { TABLES } from '../../src/server/api/routes.ts';
import { openApi, pagesOf } from './api.ts';

const SERVICE = { as: 'service' };
const FIRST = { as: 'moderator', name: 'first' };
const SECOND = { as: 'moderator', name: 'second' };

async function withCases(count) {
  const api = await openApi();
  const ids = [];
  for (let user = 1; user <= count; user++)
    ids.push((await api.call('POST /cases', { subject: `user:${user}`, reason: 'spam' }, FIRST)).json.id);
  return { ...api, ids };
}

it('takes a case from the queue to a ban, a statement and an upheld appeal', async () => {
  const { call, ids, ward } = await withCases(1);
  const at = `/cases/${ids[0]}`;
  expect((await call('GET /subjects/user:1/needs-review', undefined, SERVICE)).json).toEqual({ needsReview: true });
  expect((await call(`POST ${at}/claim`, undefined, SECOND)).json.claim.actor).toBe('second');
  expect(await call(`POST ${at}/decision`, { outcome: 'clear' }, FIRST)).toMatchObject({ status: 409 });
  expect((await call(`POST ${at}/unclaim`, undefined, SECOND)).json.claim).toBeNull();
  await call(`POST ${at}/notes`, { text: 'seen before' }, FIRST);
  await call(`POST ${at}/decision`, { outcome: 'ban', duration: '7d', message: 'Too many adverts.' }, FIRST);

  const { json: statement } = await call('GET /subjects/user:1/statement', undefined, SERVICE);
  expect(statement).toMatchObject({ decision: 'ban', message: 'Too many adverts.', appeal: { status: 'open' } });
  const { json: filed } = await call('POST /appeals', { subject: 'user:1', text: 'I was hacked.' }, SERVICE);
  expect((await call('GET /appeals?status=pending')).json.items).toEqual([
    (await call(`GET /appeals/${filed.id}`)).json,
  ]);
  const uphold = (who) => call(`POST /appeals/${filed.id}/decision`, { outcome: 'uphold' }, who);
  expect(await uphold(FIRST)).toMatchObject({ status: 409, json: { field: 'actor' } });
  expect((await uphold(SECOND)).json.decision.actor).toBe('second');
  expect((await ward.standing('user:1')).banned).toBe(false);
  expect((await call(`GET ${at}`)).json).toMatchObject({
    notes: [{ actor: 'first' }],
    appeals: [{ status: 'upheld' }],
  });
  expect(await call('GET /subjects/user:2/statement')).toMatchObject({ status: 200, json: null });
});

it('pages the queue by priority, and loses no case when earlier ones are decided meanwhile', async () => {
  const { call, ids } = await withCases(5);
  await call(`POST /cases/${ids[4]}/priority`, { priority: 'urgent' }, FIRST);
  const { json: first } = await call('GET /cases/queue?limit=2');
  expect(first.items.map(({ id }) => id)).toEqual([ids[4], ids[0]]);
  await call('POST /cases/decisions', { ids: [ids[4], ids[0]], outcome: 'dismiss' }, FIRST);
  const { json: rest } = await call(`GET /cases/queue?after=${first.next}`);
  expect(rest).toMatchObject({ items: ids.slice(1, 4).map((id) => ({ id })), next: null });
  expect((await pagesOf(call, '/cases')).map(({ id }) => id)).toEqual(ids);
});

it('reports each outcome of a bulk decision, and refuses the whole if its terms are wrong', async () => {
  const { call, ids, ward } = await withCases(3);
  await call(`POST /cases/${ids[1]}/claim`, undefined, SECOND);
  const wrong = await call('POST /cases/decisions', { ids, outcome: 'clear', points: 5 }, FIRST);
  expect(wrong).toMatchObject({ status: 422, json: { field: 'points' } });

  const { json } = await call('POST /cases/decisions', { ids: [...ids, 'nope', ids[0]], outcome: 'ban' }, FIRST);
  expect(json).toMatchObject({ decided: 2, failed: 2 });
  expect(json.results.map((each) => [each.id, each.case?.status ?? each.problem.code])).toEqual([
    [ids[0], 'banned'],
    [ids[1], 'conflict'],
    [ids[2], 'banned'],
    ['nope', 'not_found'],
  ]);
  expect((await ward.standing('user:2')).banned).toBe(false);
});

it('files, lists and retracts reports, and counts what people overturn', async () => {
  const { call, ward } = await openApi();
  const between = { subject: 'user:1', reporter: 'user:2' };
  expect(await call('POST /reports', { ...between, reason: 'rude' }, SERVICE)).toMatchObject({ status: 201 });
  expect((await call('GET /reports?reporter=user:2')).json.items).toMatchObject([{ reason: 'rude', status: 'open' }]);
  for (const retracted of [true, false])
    expect((await call('POST /reports/retract', between, SERVICE)).json).toEqual({ retracted });

  await ward.report('user:3', { type: 'cheat', severity: 'fatal' });
  await call('POST /subjects/user:3/clear', {}, FIRST);
  expect((await call('GET /overturns')).json.items).toMatchObject([{ name: 'cheat', rate: 1 }]);
});

it('flags records, sorts them, and lets a decision stand', async () => {
  const { call } = await openApi();
  for (const record of ['post:1', 'post:2', 'post:3']) await call('POST /flags', { record }, SERVICE);
  await call('POST /flags/post:1/decision', { outcome: 'clear' }, FIRST);
  expect((await call('DELETE /flags/post:2', undefined, SERVICE)).json).toEqual({ removed: true });
  const { json } = await call('POST /flags/check', { records: ['post:3', 'post:2', 'post:1'] }, SERVICE);
  expect(json).toEqual({ valid: ['post:2', 'post:1'], flagged: ['post:3'] });
  expect((await pagesOf(call, '/flags')).map(({ state }) => state)).toEqual(['flagged', 'cleared']);
  expect((await call('POST /flags/post:9/decision', { outcome: 'confirm' })).status).toBe(404);
});

it("shows a service no case, evidence, explanation or moderator's note", async () => {
  const { call, ward } = await openApi();
  const evidence = { text: 'PRIVATE' };
  await ward.report('user:1', { type: 'spam', reason: 'PRIVATE', evidence });
  await ward.flags.flag('post:1', { evidence });
  await ward.flags.confirm('post:1', { actor: 'ops', note: 'PRIVATE' });
  const { id } = await ward.cases.open('user:1', { actor: 'ops', reason: 'PRIVATE' });
  await ward.cases.decide(id, { actor: 'ops', outcome: 'penalize', reason: 'PRIVATE' });
  await ward.reports.file('user:1', { reporter: 'user:2', reason: 'PRIVATE', evidence });

  const reads = TABLES.flatMap(({ prefix, routes }) =>
    routes.filter(({ method }) => method === 'GET').map(({ path }) => `GET /${prefix}${path}`),
  );
  const answers = [
    ...reads.map((line) => call(line.replace('{subject}', 'user:1').replace(/\{\w+\}/g, id), undefined, SERVICE)),
    call('POST /reports', { subject: 'user:1', reporter: 'user:2' }, SERVICE),
    call('POST /flags', { record: 'post:1' }, SERVICE),
    call('POST /appeals', { subject: 'user:1', text: 'Please.' }, SERVICE),
  ];
  const seen = (await Promise.all(answers)).filter(({ response }) => response.ok).map(({ json }) => json);
  expect(seen.length).toBeGreaterThan(6);
  expect(JSON.stringify(seen)).not.toContain('PRIVATE');
});
