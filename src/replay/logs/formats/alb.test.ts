import { expect, it } from 'vitest';
import { AT, entryOf, SAME_REQUEST } from '../fixtures/lines.ts';

it('reads a Classic line, whose leading time is not a container prefix', () => {
  const line = '2025-03-04T05:06:07.123456Z web 203.0.113.9:40112 10.0.0.7:80 0.00007 0.001 0.00005 200 200 0 29 ';
  expect(entryOf(`${line}"GET http://example.com:8080/a HTTP/1.1" "-" - -`)).toMatchObject({
    at: AT + 123,
    url: '/a',
    headers: { host: 'example.com:8080' },
    knownHeaders: new Set(['host', 'user-agent']),
  });
});

it.each(['2001:db8::9:4011', '[2001:db8::9]:4011'])('takes the port off %s', (client) => {
  expect(entryOf(SAME_REQUEST.alb.replace('203.0.113.9:40112', client)).peer).toBe('2001:db8::9');
});

it('reads a request that the balancer could not parse', () => {
  const line = 'http 2025-03-04T05:06:07.1Z app/web/0a1b 203.0.113.9:1 - -1 -1 -1 400 - 0 272 ';
  expect(entryOf(`${line}"- http://web.example:80- -" "-" - -`)).toMatchObject({ method: '', url: '', status: 400 });
});
