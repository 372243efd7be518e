import { describe, expect, it } from 'vitest';
import { line, replay } from '../replay/logs.ts';
import { openSite } from '../support/site.ts';
import { EASY, earnPass, NAVIGATION } from '../support/solve.ts';
import { BOT, CHROME_AGENT, CLICKED, doorWith, FETCHED, GOOGLEBOT, IMAGE, PERSON, SCRIPT, times } from './door.ts';

const pages = (count) => times(count, (n) => `/articles/${n}`);
const SCRAPER = { 'user-agent': CHROME_AGENT, accept: 'text/html' };

describe('the JavaScript challenge', () => {
  it('gives one page free, challenges the rest, and stops an address that solves none', async () => {
    const { from, pointsOf, verdictsOf } = await doorWith('js_challenge');
    expect(from(BOT, SCRAPER).sendAll(pages(6))).toEqual(['allow', ...times(5, () => 'challenge')]);
    expect(await pointsOf(BOT)).toEqual([]);
    from(BOT, SCRAPER).sendAll(pages(2));
    expect([await pointsOf(BOT), await verdictsOf(BOT)]).toEqual([[35, 35], ['challenge']]);
  });

  it.each([
    ['a listed path', '/search?q=a', { headers: SCRIPT }],
    ['a page without Accept', '/articles', {}],
    ['a form', '/comments', { method: 'POST', headers: CLICKED }],
  ])('applies to %s', async (_name, url, given) => {
    const { from } = await doorWith('js_challenge');
    expect(from(BOT).sendAll([url, url], given)).toEqual(['allow', 'challenge']);
  });

  it.each([
    ['an API', '/api/orders', { headers: CLICKED }],
    ["a page's own call", '/search?q=a', { headers: FETCHED }],
    ['a JSON client', '/account', { headers: { accept: 'application/json' } }],
    ['a client with a token', '/account', { headers: { ...SCRIPT, authorization: 'Bearer a' } }],
    ['an image', '/cover/7', { headers: IMAGE }],
    ['a style sheet', '/site.css', {}],
    ['a feed', '/blog/feed/', { headers: SCRAPER }],
    ['a feed by its query', '/?feed=rss2', { headers: SCRAPER }],
    ['robots.txt', '/robots.txt', { headers: SCRAPER }],
    ['a webhook', '/hooks/paid', { method: 'POST', headers: { accept: 'text/html, */*' } }],
  ])('never applies to %s', async (_name, url, given) => {
    const { from } = await doorWith('js_challenge', { free: 0 });
    expect(from(PERSON).send(url, given)).toBe('allow');
  });

  it.each([
    [false, 'challenge'],
    [true, 'allow'],
  ])('with spareCrawlers %s gives an unverified crawler: %s', async (spareCrawlers, action) => {
    const { from } = await doorWith('js_challenge', { free: 0, spareCrawlers });
    expect(from(PERSON, GOOGLEBOT).send()).toBe(action);
  });

  it('lets each browser of an office solve it once, and scores a forged pass', async () => {
    const policy = { http: { ...EASY.http, detectors: { js_challenge: { mode: 'enforce', free: 0 } } } };
    const { from, signalsOf } = await openSite({ policy });
    let cookie = '';
    for (let browser = 0; browser < 10; browser++) {
      ({ cookie } = await earnPass(from(PERSON)));
      expect(await from(PERSON, { ...NAVIGATION, cookie }).statuses(pages(3))).toEqual([200, 200, 200]);
    }
    const forged = cookie.replace(/.(?=.{4}$)/, (character) => (character === 'A' ? 'B' : 'A'));
    expect(await from(BOT, { ...NAVIGATION, cookie: forged }).statuses(pages(2))).toEqual([429, 429]);
    expect([await signalsOf(PERSON), await signalsOf(BOT)]).toEqual([[], ['forged_pass']]);
  });

  it('is silent in a replay, since a log shows no pass', async () => {
    const policy = { http: { detectors: { js_challenge: { mode: 'enforce' } } } };
    const lines = pages(20).map((url, n) => line(n, PERSON, url, { status: 200 }));
    expect(await replay(lines, { policy })).toMatchObject({ findings: [], spared: 0 });
  });
});
