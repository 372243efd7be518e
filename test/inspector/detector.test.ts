import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { compilePolicy } from '../../src/compose/policy.ts';
import { readAddress } from '../../src/core/address.ts';
import { parseHostCode } from '../../src/engine/policy/host-code.ts';
import { contentDetector } from '../../src/http/detectors/content.ts';
import { parseHttpCode } from '../../src/http/host-code.ts';
import { Visit } from '../../src/http/visit.ts';
import { WindowCounters } from '../../src/http/window-counters.ts';
import { BROWSER, openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { bytesOf, markerRule, post } from './reading.ts';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const inspectorRules = [markerRule()];

function detectorOf(document = {}) {
  const { http } = compilePolicy({ document }, parseHostCode({}), () => {}, parseHttpCode({ inspectorRules }));
  return contentDetector(http.inspector);
}

function visitOf(request, body, detector = detectorOf()) {
  const address = readAddress(SCANNER);
  const visit = new Visit(request, address, address, 0, { counters: new WindowCounters(64) });
  detector.onRequest(visit);
  if (body !== undefined) detector.onBody(visit, body);
  return visit;
}

describe('the wait for a body', () => {
  it.each([
    ['application/json; charset=utf-8', true],
    ['multipart/form-data; boundary=b', true],
    ['application/soap+xml', true],
    [undefined, true],
    ['video/mp4', false],
    ['application/octet-stream', false],
    ['application/grpc-web+json', false],
    ['application/x-ndjson', false],
  ])('of type %s is %s', (type, wanted) => {
    expect(detectorOf().wantsBody(post({ 'content-type': type }))).toBe(wanted);
  });

  it('is off with a limit of 0', () => {
    expect(detectorOf({ limits: { bodyBytes: 0 } }).wantsBody(post(FORM))).toBe(false);
  });
});

describe('a visit', () => {
  it('is told what was not inspected', () => {
    expect(visitOf(post({ 'content-type': 'video/mp4', 'content-length': '9' })).uninspected).toEqual(['body:type']);
    expect(visitOf(post(FORM), { ...bytesOf('a='), cutShort: 'timeout' }).uninspected).toEqual(['body:timeout']);
    expect(visitOf(post({ ...FORM, 'content-length': '2' }), bytesOf('a=')).uninspected).toBeUndefined();
  });

  it.each([
    [post({ cookie: 'theme=marker' }), undefined, 'marker in the cookie "theme"'],
    [post({ 'x-note': 'marker' }), undefined, 'marker in the header "x-note"'],
    [post(FORM), bytesOf('note=marker'), 'marker in the body field "note"'],
    [post(FORM), bytesOf('token=marker'), '[redacted] in the body field "token"'],
    [post(), bytesOf('a marker'), 'a marker in the body'],
  ])('gets a hard finding that says its place: case %#', (request, body, reason) => {
    expect(visitOf(request, body).findings).toMatchObject([{ severity: 'hard', refuses: true, reason }]);
  });

  it('gets one soft signal for its head and body together, but a hard one after it', () => {
    expect(visitOf(post(FORM, '/?a=mild+marker'), bytesOf('b=mild+marker')).findings).toHaveLength(1);
    expect(visitOf(post(FORM, '/?a=mild+marker'), bytesOf('b=marker')).findings.at(-1).severity).toBe('hard');
  });

  it('is neither refused nor banned for a password', () => {
    const [finding] = visitOf(post(FORM), bytesOf('user=ann&password=hunter2marker')).findings;
    expect([finding.severity, finding.refuses]).toEqual([undefined, undefined]);
    expect(JSON.stringify(finding)).not.toContain('hunter2');
  });

  it.each([{ 'sec-fetch-site': 'cross-site' }, { origin: 'null' }])(
    "is refused but at most challenged for a form that another site's page posted with %j",
    (headers) => {
      expect(visitOf(post({ ...FORM, 'user-agent': BROWSER, ...headers }), bytesOf('a=marker')).findings).toMatchObject(
        [{ type: 'linked_attack', refuses: true, atMost: 'challenge' }],
      );
    },
  );
});

describe('a cookie', () => {
  const typed = { 'user-agent': BROWSER, 'sec-fetch-site': 'none' };

  it.each([
    ['mild marker', 200, 'marker'],
    ['marker', 403, 'embedded_attack'],
  ])('with a %s in a browser counts once and bans nobody', async (value, status, type) => {
    const site = await openSite({ inspectorRules });
    const visitor = site.from(VISITOR, typed);
    for (const count of times(25, String))
      expect(await visitor.status('/', { headers: { cookie: `last=${value} ${count}` } })).toBe(status);
    expect(await site.signalsOf(VISITOR)).toEqual([type]);
    expect(await visitor.status('/')).toBe(200);
  });

  it('bans a tool, which chose it', async () => {
    const tool = (await openSite({ inspectorRules })).from(SCANNER, { 'user-agent': 'curl/8.5.0' });
    expect([await tool.status('/', { headers: { cookie: 'a=marker' } }), await tool.status('/')]).toEqual([403, 403]);
  });
});

describe('a guarded site', () => {
  const echo = (req, res) => req.pipe(res);

  it('refuses a compressed attack in a body, and bans its sender', async () => {
    const site = await openSite({ inspectorRules, app: echo });
    const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
    const tool = site.from(SCANNER);
    const attack = { method: 'POST', headers, body: gzipSync('{"a":{"b":"marker"}}') };
    expect([await tool.status('/', attack), await tool.status('/')]).toEqual([403, 403]);
    expect(site.reached).toEqual([]);
  });

  it('lets the owner of a password that reads as an attack sign in again and again', async () => {
    const site = await openSite({ app: echo });
    const body = new URLSearchParams({ user: 'ann', password: "hunter2' OR '1'='1" }).toString();
    for (const _ of times(6, String))
      expect(await site.from(VISITOR).send('/login', { method: 'POST', headers: FORM, body })).toMatchObject({
        status: 200,
        text: body,
      });
    expect(JSON.stringify(await site.explain(VISITOR))).not.toContain('hunter2');
  });
});
