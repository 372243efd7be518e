import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import { TABLES } from '../../src/server/api/routes.ts';
import { tempStore } from '../support/temp.ts';
import { START } from '../support/ward.ts';
import { openApi } from './api.ts';
import { mostlySound } from './junk.ts';

const RUNS = Number(process.env.RUNS ?? 15);
const SIGNAL = { subject: 'user:1', signals: [{ type: 'spam' }] };

const refusal = (status, field) => ({ status, json: { status, field, detail: expect.any(String) } });

describe('a request that is wrong', () => {
  it.each([
    ['is not JSON', '{"subject":', {}, 400, 'body'],
    ['is a list', '[]', {}, 422, 'body'],
    ['is too large', { ...SIGNAL, context: { a: 'x'.repeat(2 ** 20) } }, {}, 413, 'body'],
    ['is too deep', `{"context":${'{"a":'.repeat(100_000)}1${'}'.repeat(100_001)}`, {}, 422, 'body'],
    ['is a form', 'subject=user:1', { 'content-type': 'application/x-www-form-urlencoded' }, 415, 'content-type'],
    ['is compressed', SIGNAL, { 'content-encoding': 'gzip' }, 415, 'content-encoding'],
    ['names an actor', { ...SIGNAL, actor: 'somebody else' }, {}, 422, 'actor'],
    [
      'has a wrong value',
      { ...SIGNAL, signals: [{ type: 'a' }, { type: 'b', points: '5' }] },
      {},
      422,
      'signals.1.points',
    ],
    ['has a track that the policy lacks', { ...SIGNAL, track: 'nope' }, {}, 422, 'track'],
  ])('is refused, and writes nothing, if its body %s', async (_what, body, headers, status, field) => {
    const { call, ward } = await openApi();
    const answer = await call('POST /signals', body, { headers });
    expect(answer).toMatchObject(refusal(status, field));
    expect(answer.headers.get('content-type')).toBe('application/problem+json');
    expect((await ward.standing('user:1')).score).toBe(0);
  });

  it.each([
    ['GET /subjects/user:%E0%A4/standing', 400, 'subject'],
    ['GET /cases?subject=user:%zz', 400, 'subject'],
    ['GET /cases?limit=0', 422, 'limit'],
    ['GET /cases?status=pending&status=banned', 422, 'status'],
    ['GET /cases/nope', 404, 'id'],
    ['GET /cases/00000000-0000-7000-8000-000000000000', 404, 'id'],
    ['GET /appeals/nope', 404, 'id'],
    ['GET /approvals/nope', 404, 'id'],
    ['GET /ai/audit/7', 404, 'id'],
    ['POST /deliveries/nope/retry', 404, 'id'],
    ['POST /subjects/user:1/erase?dryRun=true', 422, 'dryRun'],
    ['GET /policy?version=1', 422, 'version'],
    ['PUT /signals', 405, 'method'],
    ['GET /nothing', 404, 'path'],
  ])('%s gets %i, which names %s', async (line, status, field) => {
    const { call } = await openApi();
    expect(await call(line)).toMatchObject(refusal(status, field));
  });

  it('is refused if its body is cut off, or is not UTF-8', async () => {
    const { app, warnings } = await openApi();
    const headers = { 'content-type': 'application/json', 'x-test-principal': '{"name":"app","role":"service"}' };
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('aborted')) });
    for (const body of [broken, Buffer.from('{"subject":"user:\xff"}', 'latin1')]) {
      const init = { method: 'POST', headers, body, duplex: 'half' };
      const response = await app(new Request('http://wardline.test/api/v1/hits', init));
      expect({ status: response.status, json: await response.json() }).toMatchObject(refusal(400, 'body'));
    }
    expect(warnings).toEqual([]);
  });
});

const shapeOf = (schema) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value)).toWellFormed();
// A dot or nothing would make it another route's path.
const inPath = (value) => encodeURIComponent(asText(value ?? null)).replace(/^\.{0,2}$/, '%00');

/** Something of every kind, so that junk meets real cases, appeals and approvals too. */
async function populate(ward) {
  await ward.report('user:1', { type: 'spam', points: 30, evidence: { post: 1 } });
  const opened = await ward.cases.open('user:1', { actor: 'ops', reason: 'spam' });
  await ward.ban('user:2', { actor: 'ops' });
  const appeal = await ward.appeals.file('user:2', { text: 'It was not me.' });
  await ward.flags.flag('post:1');
  const tool = ward.ai.tool({ name: 'delete_account', run: () => 'gone' });
  const { approval } = await ward.ai.conversation({ id: 'c1', subject: 'user:1' }).call(tool, {});
  const remote = await ward.ai.remoteTools.check({ id: 'c1', subject: 'user:1' }, { tool: { name: 'refund' } });
  await ward.ai.approvals.approve(remote.approval.id, { actor: 'ops' });
  const ids = [opened.id, appeal.id, approval.id, remote.approval.id, 1];
  const people = ['user:1', 'user:2', 'ip:203.0.113.9'];
  return {
    ...Object.fromEntries(['subject', 'reporter', 'owner', 'source'].map((name) => [name, people])),
    ...Object.fromEntries(['duration', 'per', 'within'].map((name) => [name, ['1h', '9999999d']])),
    id: ids,
    ids,
    case: ids,
    after: ['1', opened.id, '999999999999999'],
    track: ['default', 'http', 'ai'],
    record: ['post:1'],
    records: ['post:1'],
    range: ['203.0.113.0/24'],
    peer: ['203.0.113.9', '2001:db8::1'],
    headers: [{ 'user-agent': 'curl/8', cookie: ['a=%', '\0'] }, { 'wardline-answer': '\ud800' }],
    method: ['GET', 'POST'],
    url: ['/.env', '%', '/?a=%ff'],
    from: [0, START, 8.64e15],
    to: [0, START, 8.64e15],
    wait: [0],
  };
}

const ROUTES = TABLES.flatMap(({ prefix, routes }) => routes.map((route) => ({ prefix, ...route }))).filter(
  ({ streams, media }) => !streams && !media?.includes('text/event-stream'),
);

describe('junk', () => {
  it.each([...new Set(ROUTES.map(({ tag }) => tag))])('never brings a 5xx from the routes of %s', async (tag) => {
    const { ward, call, warnings } = await openApi({ store: tempStore() });
    const known = await populate(ward);
    const given = (schema) => (schema ? mostlySound(shapeOf(schema), '', known) : fc.constant(undefined));
    for (const { prefix, method, path, params, query, body } of ROUTES.filter((route) => route.tag === tag)) {
      const attempt = async (inParams, inQuery, inBody) => {
        const pairs = Object.entries(inQuery ?? {}).slice(0, 20);
        const search = new URLSearchParams(pairs.map(([name, value]) => [name, asText(value)]));
        const filled = path.replace(/\{(\w+)\}/g, (_, name) => inPath(inParams?.[name]));
        const line = `${method} /${prefix}${filled}?${search}`;
        const { status, json, response } = await call(line, JSON.stringify(inBody));
        if (!response.bodyUsed) await response.body?.cancel();
        expect(status, `${line} ${warnings.at(-1)?.cause?.stack}`).toBeLessThan(500);
        if (prefix === '/api/v1' && [400, 404, 413, 422].includes(status))
          expect(json, line).toMatchObject({ status, field: expect.any(String) });
      };
      const property = fc.asyncProperty(given(params), given(query), given(body), attempt);
      await fc.assert(property, { numRuns: params || query || body ? RUNS : 1, endOnFailure: true });
    }
    expect({}.polluted).toBeUndefined();
  });
});

it('refuses a body on every write that takes none', async () => {
  const { call } = await openApi();
  const bare = ROUTES.filter(({ method, body }) => method !== 'GET' && !body);
  expect(bare.length).toBeGreaterThan(5);
  for (const { method, path } of bare) {
    const line = `${method} ${path.replace(/\{\w+\}/g, 'user:1')}`;
    expect(await call(line, { dryRun: true }), line).toMatchObject(refusal(422, 'dryRun'));
  }
});

it('refuses a bad cursor on every list', async () => {
  const { call } = await openApi();
  const lists = ROUTES.filter(({ query, prefix }) => prefix === '/api/v1' && query?.shape?.after);
  expect(lists.length).toBeGreaterThan(10);
  for (const { path, query } of lists) {
    const others = query.shape.q ? '&q=user' : '';
    const line = `GET ${path.replace('{subject}', 'user:1')}?after=%00%21${others}`;
    expect(await call(line), line).toMatchObject(refusal(422, 'after'));
  }
});
