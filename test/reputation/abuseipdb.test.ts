import { inspect } from 'node:util';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { REPUTATION_TABLES } from '../../src/http/reputation/tables.ts';
import { META } from '../../src/store/contract.ts';
import { SCANNER, times, VISITOR } from '../support/site.ts';
import { tempStore } from '../support/temp.ts';
import { fakeAbuseIpDb, KEY, openReputed, refuse } from './support.ts';

const NO_RANGES = { dailyRangeChecks: 0 };
const RANGE = 'check-block 203.0.113.0/24';
const wholeRange = (score) => Object.fromEntries(times(250, (host) => [`203.0.113.${host + 1}`, score]));
const openOn = (api, settings, options) =>
  openReputed({ abuseipdb: { ...settings, url: api.url } }, { abuseIpDbKey: KEY, ...options });

async function open(scores, settings = {}, options = {}) {
  const api = await fakeAbuseIpDb(scores);
  return { ...(await openOn(api, settings, options)), api };
}

afterEach(() => vi.unstubAllEnvs());

describe('scores', () => {
  it.each([
    [100, 403],
    [90, 403],
    [89, 429],
    [70, 429],
    [69, 200],
    [0, 200],
  ])('of %i give %i', async (score, status) => {
    const site = await open({ [SCANNER]: score }, NO_RANGES);
    expect(await site.statusOf(SCANNER)).toBe(status);
    expect(site.api.requests).toMatchObject([
      { url: `/api/v2/check?ipAddress=${SCANNER}&maxAgeInDays=30`, headers: { key: KEY, accept: 'application/json' } },
    ]);
  });

  it('of a clean range pass all of it in one call, however many come at once', async () => {
    const site = await open({});
    await Promise.all(times(20, (host) => site.from(`203.0.113.${host + 1}`).status()));
    await site.ward.flush();
    expect(await site.statusOf('203.0.113.200')).toBe(200);
    expect(site.api.calls).toEqual([RANGE]);
  });

  it('in a range reply are used, and a neighbour that it leaves out is checked', async () => {
    const site = await open({ [SCANNER]: 100 });
    expect([await site.statusOf(SCANNER), await site.statusOf('203.0.113.10')]).toEqual([403, 200]);
    expect(site.api.calls).toEqual([RANGE, 'check 203.0.113.10']);
    expect((await site.explain(SCANNER)).verdict.reasons).toEqual(['abuseipdb', 'its address has a score of 100']);
  });

  it('under rangePassScore pass the neighbours, but not the reported address', async () => {
    const site = await open({ [SCANNER]: 100 }, { rangePassScore: 5 });
    expect([await site.statusOf('203.0.113.10'), await site.statusOf(SCANNER)]).toEqual([200, 403]);
    expect(site.api.calls).toEqual([RANGE]);
  });

  it.each([
    [100, 403],
    [80, 429],
    [0, 200],
  ])('of %i across a range give an unreported member %i', async (score, status) => {
    const site = await open(wholeRange(score));
    expect(await site.statusOf('203.0.113.253')).toBe(status);
    expect(site.api.calls).toEqual([RANGE]);
  });

  it('of IPv6 come from the /48 and then the real address', async () => {
    const site = await open({ '2001:db8:1:2::bad': 100 });
    expect([await site.statusOf('2001:db8:1:3::abc'), await site.statusOf('2001:db8:1:2::1')]).toEqual([200, 403]);
    expect(site.api.calls).toEqual(['check-block 2001:db8:1::/48', 'check 2001:db8:1:3::abc']);
  });

  it.each([
    ['its range', {}],
    ['the address', NO_RANGES],
  ])('that are clean on a re-check of %s release', async (_what, settings) => {
    const site = await open({ [SCANNER]: 100 }, settings);
    await site.visit(SCANNER);
    site.api.scores = {};
    await site.after('6h');
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect(site.api.calls).toHaveLength(2);
  });
});

describe('the cache and the budget', () => {
  it('are shared by processes', async () => {
    const store = tempStore();
    const first = await open({}, { ...NO_RANGES, dailyChecks: 3 }, { store });
    const second = await openOn(first.api, { ...NO_RANGES, dailyChecks: 3 }, { store, clock: first.clock });
    await Promise.all([first.visit(VISITOR), second.visit(VISITOR)]);
    expect(first.api.calls).toHaveLength(1);
    await Promise.all(times(8, (host) => (host % 2 ? first : second).visit(`192.0.2.${host + 1}`)));
    expect(first.api.calls).toHaveLength(3);
    expect(first.said() + second.said()).toContain('dailyChecks are spent');
    await second.after('12h');
    await second.visit(SCANNER);
    expect(first.api.calls).toHaveLength(4);
  });

  it('fall back on the address when the range budget is spent', async () => {
    const site = await open({ [SCANNER]: 95 }, { dailyRangeChecks: 1 });
    expect([await site.statusOf(VISITOR), await site.statusOf(SCANNER)]).toEqual([200, 403]);
    expect(site.api.calls).toEqual(['check-block 198.51.100.0/24', `check ${SCANNER}`]);
  });

  it('keep half for new addresses, and use a stale score instead', async () => {
    const site = await open({ [SCANNER]: 95 }, { ...NO_RANGES, dailyChecks: 2, recheck: '2d' });
    await site.visit(SCANNER);
    await site.after('25h');
    await site.visit(VISITOR);
    expect(await site.statusOf(SCANNER)).toBe(403);
    await site.visit('192.0.2.1');
    expect(site.api.calls).toEqual([`check ${SCANNER}`, `check ${VISITOR}`, 'check 192.0.2.1']);
  });

  it('use a stale score in an outage for 14 days, and are then pruned', async () => {
    const site = await open({ [SCANNER]: 95 });
    await site.visit(SCANNER);
    site.api.intercept = (_endpoint, res) => refuse(res, 503);
    await site.after('13d');
    expect(await site.statusOf(SCANNER)).toBe(403);
    await site.after('1d');
    expect(await site.statusOf(SCANNER)).toBe(200);
    await site.after('1d');
    const { store } = runtimeOf(site.ward).engine;
    expect(await Promise.all(REPUTATION_TABLES.map((table) => store.count(table)))).toEqual([0, 0, 0]);
  });
});

describe('refusals and failures', () => {
  it.each([
    ['Retry-After', () => ({ 'retry-after': '7200' }), 120],
    ['X-RateLimit-Reset', (now) => ({ 'x-ratelimit-reset': String(now / 1000 + 1800) }), 30],
    ['no usable header', () => ({ 'retry-after': 'soon' }), 10],
  ])('a 429 with %s pauses that endpoint in every process', async (_what, headers, minutes) => {
    const store = tempStore();
    const site = await open({}, {}, { store });
    const other = await openOn(site.api, {}, { store, clock: site.clock });
    site.api.intercept = (endpoint, res) => endpoint === 'check-block' && refuse(res, 429, headers(site.clock()));
    await site.visit(SCANNER);
    await other.after(`${minutes - 1}m`);
    await other.visit(VISITOR);
    await other.after('1m');
    await other.visit('192.0.2.1');
    expect(site.api.calls.slice(0, 4)).toEqual([
      RANGE,
      `check ${SCANNER}`,
      `check ${VISITOR}`,
      'check-block 192.0.2.0/24',
    ]);
  });

  it('the last call of a quota is used, and no further one is made', async () => {
    const site = await open({ [SCANNER]: 95 }, NO_RANGES);
    site.api.intercept = (_endpoint, res) => void res.setHeader('x-ratelimit-remaining', '0');
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([403, 200]);
    expect(site.api.calls).toHaveLength(1);
  });

  it('a 401 stops all calls, and the key is neither printed nor stored', async () => {
    const site = await open({});
    site.api.intercept = (_endpoint, res) => refuse(res, 401, {}, `${KEY} is wrong`);
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([200, 200]);
    expect(site.api.calls).toEqual([RANGE]);
    expect(site.said()).toContain('refused the key (401)');
    const { store } = runtimeOf(site.ward).engine;
    const rows = await Promise.all([META, ...REPUTATION_TABLES].map((table) => store.find(table)));
    expect(inspect([site.warnings, rows], { depth: 9 })).not.toContain(KEY);
  });

  it.each([
    [402, 1],
    [422, 2],
  ])('a %i for a range leaves the address to be checked', async (status, rangeCalls) => {
    const site = await open({ [SCANNER]: 95 });
    site.api.intercept = (endpoint, res) => endpoint === 'check-block' && refuse(res, status);
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([403, 200]);
    expect(site.api.calls.filter((call) => call.startsWith('check-block'))).toHaveLength(rangeCalls);
    expect(site.said()).toContain(`(${status})`);
  });

  it.each([
    ['silence', () => true, 'No answer came within'],
    ['a reply that stalls', (res) => res.write('{"data":'), 'No answer came within'],
    ['a dropped connection', (res) => res.destroy(), 'could not be reached'],
    ['a web page', (res) => res.end(`<html>${KEY}`), 'is not the JSON'],
    ['no score', (res) => res.end('{"data":{"abuseConfidenceScore":"100"}}'), 'has no abuseConfidenceScore'],
    ['a huge reply', (res) => res.end(' '.repeat(3e6)), 'is larger than'],
    ['a redirect', (res) => res.writeHead(302, { location: '/elsewhere' }).end(), 'It answered 302'],
    ['a 500 with data', (res) => res.writeHead(500).end('{"data":{"abuseConfidenceScore":100}}'), 'It answered 500'],
  ])('%s is unknown, and is tried again after a minute', async (_what, answer, message) => {
    const api = await fakeAbuseIpDb({ [SCANNER]: 95 });
    const store = tempStore();
    const site = await openOn(
      api,
      { ...NO_RANGES, timeout: message.startsWith('No answer') ? '50ms' : '20s' },
      { store },
    );
    const other = await openOn(api, NO_RANGES, { store, clock: site.clock });
    api.intercept = (_endpoint, res) => Boolean(answer(res));
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect(site.said()).toContain(message);
    expect(site.said()).not.toContain(KEY.slice(0, 6));
    api.intercept = undefined;
    expect(await other.statusOf(SCANNER)).toBe(200);
    await other.after('1m');
    expect(await other.statusOf(SCANNER)).toBe(403);
  });

  it('a range reply without its list is no clean range', async () => {
    const site = await open({ [SCANNER]: 95 });
    site.api.intercept = (endpoint, res) => endpoint === 'check-block' && res.end('{"data":{"numPossibleHosts":254}}');
    expect(await site.statusOf(SCANNER)).toBe(403);
  });
});

describe('the key', () => {
  it('comes from the environment, and is required', async () => {
    vi.stubEnv('WARDLINE_ABUSEIPDB_KEY', '');
    await expect(open({}, {}, { abuseIpDbKey: undefined })).rejects.toThrow('needs an API key');
    vi.stubEnv('WARDLINE_ABUSEIPDB_KEY', `${KEY}\r\n`);
    const site = await open({ [SCANNER]: 95 }, {}, { abuseIpDbKey: undefined });
    expect(await site.statusOf(SCANNER)).toBe(403);
  });

  it.each([
    ['the source', { mode: 'off' }, {}],
    ['the guard', {}, { policy: { tracks: { http: { mode: 'off' } } } }],
  ])('is not used while %s is off', async (_what, settings, options) => {
    const site = await open({ [SCANNER]: 95 }, settings, options);
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect(site.api.calls).toEqual([]);
  });
});
