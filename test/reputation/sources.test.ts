import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { RequestGuard } from '../../src/http/request-guard.ts';
import { createWardline } from '../../src/index.ts';
import { openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { fakeAbuseIpDb, KEY, openReputed, sourceOf } from './support.ts';

const never = () => new Promise(() => {});

describe('a source of your own', () => {
  it('holds no request, is asked once for many, and is aborted by closing', async () => {
    const signals = [];
    const slow = (_address, { signal }) => signals.push(signal) && never();
    const site = await openReputed({ custom: { slow: { timeout: '1h' } } }, { reputationSources: { slow } });
    expect(await site.from(SCANNER).statuses(times(5, () => '/'))).toEqual(times(5, () => 200));
    await site.ward.close();
    expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
    expect(site.warnings).toEqual([]);
  });

  it.each([
    ['never answers', never, 'No answer came within 20ms'],
    ['throws', () => JSON.parse('\x1b'), '\\x1b'],
    ['gives nonsense', async () => true, 'It returned true'],
  ])('that %s counts against nobody and lets the next one speak', async (_what, broken, message) => {
    const reputationSources = { broken, sound: sourceOf({ [SCANNER]: 'ban' }) };
    const site = await openReputed({ custom: { broken: { timeout: '20ms' } } }, { reputationSources });
    expect([await site.statusOf(VISITOR), await site.statusOf(SCANNER)]).toEqual([200, 403]);
    expect(site.said()).toContain('lookup_failed: A look-up in the reputation source broken failed');
    expect(site.said()).toContain(message);
    expect((await site.explain(VISITOR)).history).toEqual([]);
  });

  it('is asked again a minute after a failure, and an hour after a clean answer', async () => {
    const feed = sourceOf({ [SCANNER]: new Error('down') });
    const site = await openReputed({}, { reputationSources: { feed } });
    for (const wait of ['1s', '30s', '30s', '49m', '10m']) {
      await site.after(wait);
      await site.visit(VISITOR);
      await site.visit(SCANNER);
    }
    expect(feed.asked).toEqual([VISITOR, SCANNER, SCANNER, SCANNER, VISITOR, SCANNER]);
  });

  it('gets a rest after five failures in a row', async () => {
    const feed = vi.fn(() => Promise.reject(new Error('down')));
    const site = await openReputed({}, { reputationSources: { feed } });
    for (let host = 1; host <= 9; host++) await site.visit(`192.0.2.${host}`);
    expect(feed).toHaveBeenCalledTimes(5);
    await site.after('1m');
    await site.visit(SCANNER);
    expect(feed).toHaveBeenCalledTimes(6);
  });

  it('gets the whole IPv6 address, once for its /64', async () => {
    const feed = sourceOf({ '2001:db8:1:2::abc': 'ban' });
    const site = await openReputed({}, { reputationSources: { feed } });
    expect([await site.visit('2001:db8:1:2::abc'), await site.visit('2001:db8:1:2::def')]).toEqual([200, 403]);
    await site.after('1h');
    expect(feed.asked).toEqual(['2001:db8:1:2::abc', '2001:db8:1:2::abc']);
  });

  it('never hears of a private, proxy, CDN or listed address', async () => {
    const feed = sourceOf();
    const policy = { http: { allow: [VISITOR], deny: [SCANNER], judgePrivateAddresses: true } };
    const site = await openReputed({}, { reputationSources: { feed }, policy, trustProxy: ['loopback', '192.0.2.1'] });
    for (const address of [
      undefined,
      '10.1.2.3',
      'fd00::1',
      'fe80::1',
      '192.0.2.1',
      '104.16.0.9',
      VISITOR,
      SCANNER,
      '192.0.2.2',
    ])
      await site.visit(address);
    expect(feed.asked).toEqual(['192.0.2.2']);
  });

  it('has a bounded line in a flood, and delays no list that comes before it', async () => {
    const file = join(tempFolder(), 'list.txt');
    writeFileSync(file, SCANNER);
    const gate = {};
    gate.promise = new Promise((resolve) => Object.assign(gate, { resolve }));
    const slow = vi.fn(() => gate.promise);
    const site = await openReputed(
      { lists: { local: { file } }, custom: { slow: { timeout: '1h' } } },
      { reputationSources: { slow } },
    );
    const { guard } = runtimeOf(site.ward);
    for (let host = 0; host < 3000; host++)
      guard.check({ method: 'GET', url: '/', headers: {}, peer: `2001:db8:${host}::1` }, site.clock());
    await vi.waitFor(async () => expect(await site.from(SCANNER).status()).toBe(403), { timeout: 20_000 });
    expect(slow).toHaveBeenCalledTimes(4);
    gate.resolve(undefined);
    await site.ward.flush();
    expect(slow).toHaveBeenCalledTimes(1004);
    expect(site.said()).toContain('not keeping up');
  });
});

describe('settings', () => {
  it("that a script adopts from the store need none of the app's files, keys or functions", async () => {
    const [store, file] = [tempStore(), join(tempFolder(), 'list.txt')];
    writeFileSync(file, SCANNER);
    const [api, feed] = [await fakeAbuseIpDb(), sourceOf({ [SCANNER]: 'ban' })];
    await openReputed(
      {
        lists: { local: { file } },
        abuseipdb: { url: api.url },
        custom: { feed: { mode: 'monitor' }, other: {} },
        order: ['other'],
      },
      { store, abuseIpDbKey: KEY, reputationSources: { feed, other: sourceOf() } },
    );
    const script = await openSite({ store, reputationSources: { feed } });
    await script.from(SCANNER).status();
    expect(await script.explain(SCANNER)).toMatchObject({ verdict: null, wouldBe: { state: 'banned' } });
    expect(api.calls).toEqual([]);
  });

  it('add no detector until a policy has a source', async () => {
    const added = vi.spyOn(RequestGuard.prototype, 'addDetector');
    const ours = () => added.mock.calls.filter(([detector]) => detector.constructor.name === 'Visitors').length;
    const file = join(tempFolder(), 'list.txt');
    writeFileSync(file, SCANNER);
    const { ward } = await openWard();
    expect(ours()).toBe(0);
    for (let round = 0; round < 2; round++)
      await ward.setPolicy({ http: { reputation: { lists: { local: { file } } } } });
    expect(ours()).toBe(1);
    added.mockRestore();
  });

  it.each([
    [{ lists: { a: {} } }, 'http.reputation.lists.a: needs either a file or a url'],
    [{ lists: { a: { url: 'ftp://127.0.0.1/list' } } }, 'must be an http or https URL'],
    [{ lists: { a: { url: 'http://me:hunter2@127.0.0.1/list' } } }, 'without a user name or password'],
    [{ lists: { feed: { url: 'http://127.0.0.1/list' } } }, 'two sources named "feed"'],
    [{ custom: { fed: {} } }, 'Did you mean "feed"?'],
    [{ order: ['abuseipdb'] }, 'http.reputation.order.0: "abuseipdb" is not a source'],
    [{ abuseipdb: { key: 'hunter2' } }, 'http.reputation.abuseipdb.key: is not a setting'],
    [{ abuseipdb: { url: 'http://api.invalid/v2' } }, 'must be an https URL, or http on loopback'],
    [{ abuseipdb: { banScore: 50, challengeScore: 60 } }, 'challengeScore above its banScore'],
  ])('refuse %j', async (reputation, message) => {
    const options = { store: 'memory', reputationSources: { feed: sourceOf() }, policy: { http: { reputation } } };
    const error = await createWardline(options).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'invalid_policy', message: expect.stringContaining(message) });
    expect(error.message).not.toContain('hunter2');
  });

  it.each([
    [{ reputationSources: { feed: 'ban' } }, 'reputationSources.feed'],
    [{ abuseIpDbKey: 'hunter2\nhunter2' }, 'abuseIpDbKey'],
  ])('refuse the option %j', async (options, field) => {
    const error = await createWardline({ store: 'memory', ...options }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'invalid_input', field });
    expect(error.message).not.toContain('hunter2');
  });
});
