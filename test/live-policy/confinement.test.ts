import dns from 'node:dns';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { REACHING } from '../../src/compose/policies/reaches.ts';
import { policyJsonSchema } from '../../src/compose/policy.ts';
import { checkedFetch } from '../../src/engine/network/checked-fetch.ts';
import { OPS, openReceiver, SECRET } from '../notices/receiver.ts';
import { openSite, serve } from '../support/site.ts';
import { openWard } from '../support/ward.ts';
import { failureOf, fileWith, save } from './support.ts';

const notices = { env: { WARDLINE_NOTICE_KEY: SECRET, APP_KEY: SECRET } };
const webhook = (settings) => ({ notices: { webhooks: { ops: { secretEnv: 'WARDLINE_NOTICE_KEY', ...settings } } } });
const list = (settings) => ({ http: { reputation: { lists: { bad: settings } } } });
const crawlers = (verify) => ({ http: { crawlers: { verify } } });
const text = JSON.stringify;

/** Stands in for the system's resolver. A name leads to loopback once it is in the set, and else nowhere. */
function standInResolver() {
  const known = new Set();
  const real = dns.lookup;
  const spy = vi.spyOn(dns, 'lookup').mockImplementation((name, options, answer) => {
    if (known.has(name) || name === '127.0.0.1') return real('127.0.0.1', options, answer);
    setImmediate(answer, Object.assign(new Error('unknown'), { code: 'ENOTFOUND' }));
  });
  onTestFinished(() => spy.mockRestore());
  return known;
}

async function servingText(body) {
  const { server, target } = await serve((_req, res) => res.end(body));
  const served = { port: target.port, connections: 0 };
  server.on('connection', () => served.connections++);
  return served;
}

describe('an edit', () => {
  test('is refused whatever would reach into the host, and nothing is touched', async () => {
    standInResolver().add('inside.test');
    const { ward } = await openWard({ notices });
    const receiver = await openReceiver();
    const { port, url } = receiver;
    const file = fileWith('the secret line\n', 'private.txt');
    const hosts = [
      '127.0.0.1',
      '2130706433',
      '0x7f.1',
      '[::ffff:127.0.0.1]',
      'localhost',
      'a.localhost.',
      'inside.test',
    ];
    const cases = [
      ...hosts.map((host) => [webhook({ url: `http://${host}:${port}/` }), 'notices.webhooks.ops.url']),
      [webhook({ url: 'http://hooks.test/', allowInternal: true }), 'notices.webhooks.ops.allowInternal'],
      [webhook({ url: 'http://hooks.test/', secretEnv: 'APP_KEY' }), 'notices.webhooks.ops.secretEnv'],
      [webhook({ urlEnv: 'DATABASE_URL' }), 'notices.webhooks.ops.urlEnv'],
      [
        { notices: { mail: { ops: { urlEnv: 'SMTP_URL', from: 'a@a.test', to: ['b@b.test'] } } } },
        'notices.mail.ops.urlEnv',
      ],
      [list({ url }), 'http.reputation.lists.bad.url'],
      [list({ file }), 'http.reputation.lists.bad.file'],
      [list({ file: `${file}.absent` }), 'http.reputation.lists.bad.file'],
      [{ http: { inspector: { lists: { own: { file, reads: ['path'] } } } } }, 'http.inspector.lists.own.file'],
      [{ activity: { flarum: { root: file } } }, 'activity.flarum.root'],
      [{ http: { reputation: { abuseipdb: { url: 'https://keys.test/' } } } }, 'http.reputation.abuseipdb.url'],
      [{ activity: { context: { resolvers: [`127.0.0.1:${port}`] } } }, 'activity.context.resolvers.0'],
      [crawlers({ resolvers: [`[::ffff:127.0.0.1]:${port}`] }), 'http.crawlers.verify.resolvers.0'],
      [crawlers({ sources: { google: { urls: [url] } } }), 'http.crawlers.verify.sources.google.urls.0'],
    ];
    for (const [policy, path] of cases) {
      const error = await failureOf(save(ward, text(policy)));
      expect(error?.problems, text(policy)).toEqual([{ path, line: 1, message: expect.stringMatching(/operator/) }]);
    }
    await expect(ward.policies.backtest(text(list({ file })))).rejects.toMatchObject({ code: 'invalid_policy' });
    expect([receiver.connections, await ward.policies.history()]).toEqual([0, []]);
  });

  test.each([
    { allowInternal: undefined, connections: 0 },
    { allowInternal: ['127.0.0.1'], connections: 1 },
  ])('whose names later lead inside makes $connections connections with $allowInternal allowed', async (each) => {
    const known = standInResolver();
    const site = await openSite({ notices, allowInternal: each.allowInternal });
    const receiver = await openReceiver();
    const feed = await servingText('203.0.113.9\n');
    const ranges = await servingText('{"prefixes":[{"ipv4Prefix":"198.51.100.0/24"}]}');
    const at = ({ port }) => `http://later.test:${port}/`;
    const own = { names: ['OwnBot'], urls: [at(ranges)] };
    const http = {
      ...list({ url: at(feed) }).http,
      crawlers: { own: { OwnBot: 'search' }, verify: { ranges: true, sources: { own } } },
    };
    await save(site.ward, text({ ...webhook({ url: at(receiver) }), http }));
    // Saved again by the operator, they are still the edit's.
    await save(site.ward, `${(await site.ward.policies.current()).text}\n# Seen.`, { trusted: true });
    known.add('later.test');

    await site.ward.ban('user:1', OPS);
    await site.from('198.51.100.7').status('/', { headers: { 'user-agent': 'OwnBot/1.0' } });
    await site.ward.upkeep();
    await site.ward.flush();
    expect([receiver, feed, ranges].map(({ connections }) => connections)).toEqual(Array(3).fill(each.connections));
    const refusals = site.warnings.filter(({ message }) => message.includes('leads to an internal address'));
    expect(refusals.length > 0).toBe(each.connections === 0);
  });

  test("keeps the operator's own settings, but cannot move them or bring them back", async () => {
    standInResolver();
    const { ward } = await openWard({ notices });
    const receiver = await openReceiver();
    const own = { url: receiver.url, secretEnv: 'APP_KEY', allowInternal: true };
    await save(ward, text(webhook(own)), { trusted: true });
    await save(ward, text({ ...webhook({ ...own, events: ['ban', 'case'] }), preset: 'strict' }));
    await ward.ban('user:1', OPS);
    await ward.flush();
    expect(receiver.requests).toHaveLength(1);

    const moved = await ward.policies.check(text(webhook({ ...own, url: 'http://elsewhere.test/' })));
    expect(moved.problems.map(({ path }) => path.split('.').at(-1)).sort()).toEqual(['allowInternal', 'secretEnv']);
    await save(ward, 'version: 1');
    await expect(ward.policies.rollback(1, { actor: 'ops', base: 3 })).rejects.toMatchObject({
      code: 'invalid_policy',
    });
    expect((await ward.policies.rollback(1, { actor: 'ops', base: 3, trusted: true })).version).toBe(4);
  });
});

test('a download checks each address that a redirect leads to', async () => {
  standInResolver().add('first.test').add('second.test');
  const inner = await servingText('inner');
  const { target } = await serve((_req, res) =>
    res.writeHead(302, { location: `http://second.test:${inner.port}/` }).end(),
  );
  const get = (isBarred) =>
    checkedFetch(`http://first.test:${target.port}/`, { headers: {}, signal: AbortSignal.timeout(9000) }, isBarred);
  let checks = 0;
  await expect(get(() => ++checks > 1)).rejects.toThrow('internal address');
  expect(inner.connections).toBe(0);
  expect(await (await get(() => false)).text()).toBe('inner');
});

test('every setting that is named like a file, an address or a variable is confined', () => {
  const pathsIn = (node, path) => {
    const inner = [
      ...Object.entries(node.properties ?? {}),
      ...[node.additionalProperties, node.items].filter((each) => typeof each === 'object').map((each) => ['*', each]),
    ].flatMap(([key, each]) => pathsIn(each, [...path, key]));
    const others = (node.anyOf ?? []).flatMap((each) => pathsIn(each, path));
    return node.type === 'string' ? [path.join('.')] : [...inner, ...others];
  };
  const named =
    /(?:\.|[a-z])(?:[fF]iles?|[fF]older|[rR]oot|[uU]r[li]s?|Env|[rR]esolvers?|[sS]ervers?|[eE]ndpoint)(?:\.\*)?$/;
  const expected = REACHING.filter(([, kind]) => kind !== 'licence').map(([path]) => path);
  expect([...new Set(pathsIn(policyJsonSchema(), []))].filter((path) => named.test(path)).sort()).toEqual(expected);
});
