import { describe, expect, it } from 'vitest';
import { Agents, listedCrawlerNames } from '../../src/http/crawlers/agents.ts';
import { Recent } from '../../src/http/recent.ts';
import { line, replay } from '../replay/logs.ts';
import { BOT, CHROME_AGENT, openDoor, PERSON, times } from './door.ts';

const named = (name) => `Mozilla/5.0 (compatible; ${name}/1.0; +https://crawler.example/about)`;
const agents = new Agents();
const read = (text) => agents.of({ headers: { 'user-agent': text } });

describe('a user agent', () => {
  it.each([
    [named('Googlebot-Image'), 'search'],
    [`${CHROME_AGENT} (compatible; GPTBot/1.2)`, 'ai_training'],
    [named('chatgpt-user'), 'ai_search'],
    ['Screaming Frog SEO Spider/20', 'seo'],
    ['WhatsApp/2.24 A', 'previews'],
    ['kube-probe/1.31', 'monitors'],
    ['Acme Feedly/1.0 (like Googlebot)', 'feeds'],
    [named('archive.org_bot'), 'archives'],
    [named('NeverSeenBot'), 'other'],
    ['Go-http-client/2.0', 'tool'],
    ['Shop/12 CFNetwork/1490 Darwin/23', 'app'],
    [`${CHROME_AGENT} WhatsApp/2.24`, 'browser'],
    ['Mozilla/5.0 (Linux; Android 11; CUBOT X30) Chrome/120 Mobile Safari/537.36 [Pinterest/Android]', 'browser'],
    ['Mozilla/5.0 (Java; U; MIDP-2.0) UCBrowser/9', 'browser'],
  ])('%s is %s', (text, expected) => {
    const { kind, category = kind } = read(text);
    expect(category).toBe(expected);
  });

  it('of each listed crawler is read as that crawler', () => {
    expect(listedCrawlerNames().filter((name) => read(`${name}/1.0`).name !== name)).toEqual([]);
  });

  it('is remembered in a map that keeps what is in use and drops the rest', () => {
    const recent = new Recent(10);
    for (let key = 0; key < 100; key++) {
      recent.set(key, key);
      recent.get(0);
    }
    const kept = times(100, (key) => key).filter((key) => recent.peek(key) !== undefined);
    expect(kept).toEqual(expect.arrayContaining([0, 99]));
    expect(kept.length).toBeLessThanOrEqual(10);
  });
});

describe('categories', () => {
  const crawlers = {
    categories: { ai_training: 'refuse', seo: 'challenge' },
    names: { ccbot: 'allow', PetalBot: 'refuse' },
    own: { 'Acme-Harvest': 'ai_training' },
    except: ['/licence'],
  };
  const open = (more) => openDoor({ policy: { http: { crawlers: { ...crawlers, ...more } } } });

  it.each([
    ['GPTBot', '/', 'refuse'],
    ['GPTBot', '/robots.txt', 'allow'],
    ['GPTBot', '/robots.txt/../post', 'refuse'],
    ['GPTBot', '/licence', 'allow'],
    ['Acme Harvest', '/', 'refuse'],
    ['CCBot', '/', 'allow'],
    ['AhrefsBot', '/', 'challenge'],
    ['PetalBot', '/', 'refuse'],
    ['Googlebot', '/', 'allow'],
    ['Claude-User', '/', 'allow'],
  ])('give %s at %s: %s', async (name, url, action) => {
    const { from } = await open();
    expect(from(BOT, { 'user-agent': named(name) }).send(url)).toBe(action);
  });

  it('hold nothing against the address, and record a crawler once', async () => {
    const { from, pointsOf } = await open();
    expect(new Set(from(BOT, { 'user-agent': named('GPTBot') }).sendAll(times(50, () => '/')))).toEqual(
      new Set(['refuse']),
    );
    expect([from(BOT, { 'user-agent': CHROME_AGENT }).send(), await pointsOf(BOT)]).toEqual(['allow', [0]]);
  });

  it('only record in monitor mode', async () => {
    const { from, signalsOf } = await open({ mode: 'monitor' });
    expect(from(BOT, { 'user-agent': named('GPTBot') }).send()).toBe('allow');
    expect(await signalsOf(BOT)).toMatchObject([{ type: 'unwanted_crawler', monitored: true }]);
  });

  it('apply in a replay', async () => {
    const lines = times(3, (n) => line(n, BOT, '/', { status: 200, agent: named('GPTBot') }));
    const report = await replay([...lines, line(4, PERSON, '/', { status: 200 })], { policy: { http: { crawlers } } });
    expect(report).toMatchObject({ spared: 3, verdicts: [], findingCounts: { unwanted_crawler: 1 } });
  });

  it.each([
    [{ names: { GTPBot: 'allow' } }, /Did you mean "GPTBot"/],
    [{ categories: { ai: 'refuse' } }, /categories\.ai.*not a setting/],
    [{ own: { 机器人: 'seo' } }, /ASCII/],
    [{ verify: { resolvers: ['dns.example'] } }, /not an address/],
    [{ verify: { timeout: '1h' } }, /at most 1m/],
    [{ verify: { sources: { acme: { names: ['GPTBot'] } } } }, /needs names, and domains or urls/],
    [{ verify: { sources: { google: { urls: ['file:///ranges.json'] } } } }, /not an http or https URL/],
    [{ verify: { sources: { google: { domains: ['com'] } } } }, /not a domain/],
  ])('refuse the mistake in %j', async (mistake, message) => {
    await expect(open(mistake)).rejects.toThrow(message);
  });
});
