import { expect, it } from 'vitest';
import { CLICKED, FETCHED, IMAGE, openDoor, PERSON, SCRIPT, TYPED, times } from './door.ts';

const agent = (name) => ({ 'user-agent': name });
const request = (url, headers, given) => [url, { headers, ...given }];

/** Each story is a list of requests from one address. */
const STORIES = {
  'a single-page app': () =>
    times(10, (screen) => [
      request('/api/me', FETCHED, { status: 401, after: '20s' }),
      ...times(60, (n) => request(`/assets/chunk-${screen}-${n}.js`, FETCHED)),
      ...times(120, () => request('/graphql', FETCHED, { method: 'POST', after: 20 })),
      ...times(80, (n) => request(`/avatars/${screen}-${n}`, IMAGE, { status: 404 })),
    ]).flat(),
  prefetching: () =>
    times(600, (n) =>
      request(
        `/products/${n}?_rsc=a1`,
        { ...FETCHED, 'sec-purpose': 'prefetch' },
        { after: 50, status: n % 4 ? 200 : 404 },
      ),
    ),
  'a sync client': () =>
    times(1500, (n) => [
      request(`/remote.php/dav/files/ann/site/${n}/config.php`, agent('Mozilla/5.0 (Linux) mirall/3.14'), {
        method: 'PROPFIND',
        status: 404,
        after: 100,
      }),
      request(`/remote.php/dav/files/ann/site/${n}/config.php`, agent('Mozilla/5.0 (Linux) mirall/3.14'), {
        method: 'PUT',
        status: 201,
        after: 50,
      }),
    ]).flat(),
  'an API client': () =>
    times(3000, (n) =>
      request(
        `/api/v1/orders/${n}`,
        { ...SCRIPT, authorization: 'Bearer a' },
        { after: 100, status: n % 20 ? 200 : 404 },
      ),
    ),
  'a backlog of webhooks': () =>
    times(900, (n) => request('/hooks/gitlab', {}, { method: 'POST', after: 30, status: n < 200 ? 404 : 204 })),
  'a monitor': () =>
    times(2880, (n) => request('/health', agent('curl/8.5.0'), { after: '30s', status: n % 100 ? 200 : 503 })),
  'link previews': () =>
    times(200, (n) =>
      request(`/old/story-${n}.php`, agent('Slackbot-LinkExpanding 1.0'), { status: 404, after: '2s' }),
    ),
  'a feed reader that polls feeds which have gone': () =>
    times(300, (n) =>
      request(['/feed/', '/wp-rss2.php', '/atom.php', '/index.php?feed=rss2'][n % 4], agent('Reader/1'), {
        status: 404,
        after: '1m',
      }),
    ),
  'an office of three hundred that signs in at nine': () =>
    times(300, (n) => {
      const proxied = { via: '1.1 office-proxy', 'x-forwarded-for': `10.0.${n >> 8}.${n & 255}` };
      return [
        request('/login', { ...TYPED, ...proxied }, { after: '1s' }),
        ...(n % 8 ? [] : [request('/login', { ...CLICKED, ...proxied }, { method: 'POST', status: 401 })]),
        request('/login', { ...CLICKED, ...proxied }, { method: 'POST', status: 302, answer: { location: '/' } }),
        ...times(10, (call) => request(`/api/widgets/${call}`, { ...FETCHED, ...proxied })),
      ];
    }).flat(),
};

it.each(Object.entries(STORIES))('under the default policy, %s gets no verdict', async (_name, story) => {
  const { from, verdictsOf } = await openDoor();
  const { send } = from(PERSON);
  expect(new Set(story().map(([url, given]) => send(url, given)))).toEqual(new Set(['allow']));
  expect(await verdictsOf(PERSON)).toEqual([]);
});
