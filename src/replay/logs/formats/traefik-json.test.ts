import { expect, it } from 'vitest';
import { entryOf, SAME_REQUEST } from '../fixtures/lines.ts';

const line = (fields: object) => JSON.stringify({ ...JSON.parse(SAME_REQUEST['traefik-json']), ...fields });

it('treats a dropped or redacted header as unknown', () => {
  const entry = entryOf(line({ 'request_User-Agent': 'REDACTED', request_Accept: '*/*', origin_Server: 'app' }));
  expect([entry.headers, [...entry.knownHeaders]]).toEqual([
    { accept: '*/*', host: 'example.com' },
    ['accept', 'host'],
  ]);
});

it('takes a ClientHost that differs from the connection as forwarded', () => {
  expect(entryOf(line({ ClientAddr: '[2001:db8::2]:4711', ClientHost: '192.0.2.1,10.0.0.1' }))).toMatchObject({
    peer: '2001:db8::2',
    headers: { 'x-forwarded-for': '192.0.2.1,10.0.0.1' },
  });
});
