import { describe, expect, it } from 'vitest';
import {
  BOT,
  CHROME_AGENT,
  CLICKED,
  doorWith,
  FETCHED,
  GOOGLEBOT,
  IMAGE,
  PERSON,
  SCRIPT,
  TYPED,
  times,
} from './door.ts';

const uneven = (n) => 1500 + ((n * 2741) % 4000);
const signsOf = (signals) => [...new Set(signals.flatMap(({ evidence }) => evidence.signs))].sort();

describe('behaviour', () => {
  const articles = (count) => times(count, (n) => `/articles/${n}`);

  it('challenges a scraper that reads on the second, by no link', async () => {
    const { from, pointsOf } = await doorWith('behaviour');
    expect(from(BOT, SCRIPT).sendAll(articles(12), { after: '1s' }).indexOf('challenge')).toBe(4);
    expect(await pointsOf(BOT)).toEqual([50]);
  });

  it('challenges one that varies its pace and loads no assets, up to the cap', async () => {
    const { from, signalsOf, pointsOf } = await doorWith('behaviour');
    from(PERSON, CLICKED).sendAll(['/', '/site.css']);
    const scraper = from(BOT, { 'user-agent': CHROME_AGENT });
    expect(
      articles(12)
        .map((url, n) => scraper.send(url, { after: uneven(n) }))
        .indexOf('challenge'),
    ).toBe(10);
    expect(signsOf(await signalsOf(BOT))).toEqual(['deepLinks', 'noAccept', 'noAssets', 'noFetchMetadata']);
    expect(await pointsOf(BOT)).toEqual([20, 20, 10]);
  });

  it.each([
    ['a reader on a site whose assets are on a CDN', CLICKED, (n) => [`/articles/${n}`, { after: uneven(n) }]],
    ['a site that sends no referrers', { ...CLICKED, referer: undefined }, (n) => [`/a/${n}`, { after: uneven(n) }]],
    ['a dashboard that reloads itself', TYPED, (n) => [`/board?t=${n}`, { after: '5s' }]],
    ['a script that polls', FETCHED, (n) => [`/events/${n}`, { after: '1s' }]],
    ['prefetching', { ...TYPED, 'sec-purpose': 'prefetch' }, (n) => [`/next/${n}`, { after: '1s' }]],
    ['a feed reader', SCRIPT, (n) => [`/tags/${n}/feed/`, { after: '1s' }]],
    ['a phone app', { 'user-agent': 'Dalvik/2.1.0 (Linux; U; Android 14)' }, (n) => [`/image/${n}`, { after: '1s' }]],
    ['a search crawler', GOOGLEBOT, (n) => [`/articles/${n}`, { after: '1s' }]],
    ['Chrome on plain HTTP', { 'user-agent': CHROME_AGENT, accept: 'text/html' }, () => ['/']],
  ])('passes %s', async (_name, headers, requestAt) => {
    const { from, signalsOf } = await doorWith('behaviour');
    for (let n = 0; n < 60; n++) from(PERSON, headers).send(...requestAt(n));
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it('gives no verdict for one habit, such as reading with every asset cached', async () => {
    const { from, signalsOf, verdictsOf } = await doorWith('behaviour');
    from(BOT, IMAGE).send('/app.js');
    for (const [n, url] of articles(300).entries()) from(PERSON, CLICKED).send(url, { after: uneven(n) });
    expect([signsOf(await signalsOf(PERSON)), await verdictsOf(PERSON)]).toEqual([['noAssets'], []]);
  });

  it.each([
    [{ 'user-agent': 'Grabber/1', accept: 'text/html' }, ['htmlWithoutBrowser']],
    [{ ...CLICKED, 'user-agent': 'Mozilla/5.0 (iPhone) Mobile', 'viewport-width': '1920' }, ['wideMobile']],
    [{ ...CLICKED, 'user-agent': 'Mozilla/5.0 (iPad) Mobile', 'viewport-width': '1024' }, []],
    [{ 'user-agent': 'Lynx/2.9.0', accept: 'text/html' }, []],
  ])('reads %j as %j', async (headers, signs) => {
    const { from, signalsOf } = await doorWith('behaviour');
    from(BOT, headers).send();
    expect(signsOf(await signalsOf(BOT))).toEqual(signs);
  });

  it('forgets a client that is cleared', async () => {
    const { from, ward } = await doorWith('behaviour');
    from(BOT, SCRIPT).sendAll(articles(5), { after: '1s' });
    await ward.clear(`ip:${BOT}`, { actor: 'ops' });
    expect(from(BOT, SCRIPT).send('/more', { after: '1s' })).toBe('allow');
  });
});

describe('slow and low', () => {
  const products = (count) => times(count, (n) => `/products/${n}`);

  it('challenges a scraper that takes a product every half minute', async () => {
    const { from, signalsOf } = await doorWith('slow_and_low');
    expect(from(BOT, SCRIPT).sendAll(products(25), { after: '30s' }).indexOf('challenge')).toBe(19);
    expect(signsOf(await signalsOf(BOT))).toEqual(['narrow', 'rhythm']);
  });

  it('passes a monitor that checks three pages in turn', async () => {
    const { from, signalsOf } = await doorWith('slow_and_low');
    from(PERSON, SCRIPT).sendAll(
      times(300, (n) => `/check/${n % 3}?at=${n}`),
      { after: '1m' },
    );
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it('counts routes from the first request, so a brisk visitor passes', async () => {
    const { from, signalsOf } = await doorWith('slow_and_low');
    const visit = ['/', '/about', '/search', '/cart', ...products(40)];
    for (const [n, url] of visit.entries()) from(PERSON, CLICKED).send(url, { after: uneven(n) * 5 });
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it('scores more the further a day is over its volume, which alone brings no verdict', async () => {
    const { from, pointsOf, verdictsOf } = await doorWith('slow_and_low');
    from(PERSON, FETCHED).sendAll(
      times(4500, () => '/poll'),
      { after: '1s' },
    );
    expect([await pointsOf(PERSON), await verdictsOf(PERSON)]).toEqual([[1, 7, 13, 19, 20], []]);
  });
});
