// biome-ignore-all lint/suspicious/noTemplateCurlyInString: nginx writes variables as ${name}
import { expect, it } from 'vitest';
import { AT, entryOf, parseLast, parserFor, SAME_REQUEST } from '../../fixtures/lines.ts';
import { chooseFormats } from '../choose-formats.ts';

const REQUEST = { at: AT, peer: '203.0.113.9', method: 'GET', url: '/a%20b?q=1', status: 404 };

it.each([
  '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent"',
  `log_format main escape=default '$remote_addr - $remote_user [$time_local] "$request" '
       '$status $body_bytes_sent "$http_referer" "$http_user_agent"';`,
  '%h %l %u %t "%r" %>s %b "%{Referer}i" "%{User-agent}i"',
  String.raw`LogFormat "%a %l %u %t \"%r\" %>s %O \"%!200,304{Referer}i\" \"%{User-Agent}i\"" combined`,
])('reads a combined line as detection does: %s', (format) => {
  expect(entryOf(SAME_REQUEST.combined, format)).toEqual(entryOf(SAME_REQUEST.combined));
  expect(entryOf(`web-1  | ${SAME_REQUEST.combined} extra`, format)).toMatchObject(REQUEST);
});

it.each([
  ['$time_local $request $status $remote_addr', '04/Mar/2025:05:06:07 +0000 GET /a%20b?q=1 HTTP/1.1 404 203.0.113.9'],
  [
    '$time_iso8601 $remote_addr $upstream_addr $status $request_uri',
    '2025-03-04T05:06:07+00:00 203.0.113.9 10.0.0.1:80, 10.0.0.2:80 404 /a%20b?q=1',
  ],
  ['${msec}|$remote_addr|$request_method|$uri|$args|$status', '1741064767.000|203.0.113.9|GET|/a b|q=1|404'],
  [
    '$msec\\t$remote_addr\\t$scheme://$host$request_uri\\t$status',
    '1741064767.000\t203.0.113.9\thttps://example.com/a%20b?q=1\t404',
  ],
  [
    '[$time_local] $status "$uri$is_args$args" [Client $remote_addr]',
    '[04/Mar/2025:05:06:07 +0000] 404 "/a%20b?q=1" [Client 203.0.113.9]',
  ],
  [
    '{"t":"$msec","who":"$remote_addr","what":"$request","got":$status}',
    '{"t":"1741064767","who":"203.0.113.9","what":"GET /a%20b?q=1 HTTP/2","got":404}',
  ],
  ['%{%d.%m.%y %T}t %a %m %U%q %s %>s 100%%', '04.03.25 05:06:07 203.0.113.9 GET /a%20b?q=1 302 404 100%'],
  [
    '[%{%d/%b/%Y:%T}t.%{msec_frac}t %{%z}t] %h "%r" %>s',
    '[04/Mar/2025:00:06:07.000 -0500] 203.0.113.9 "GET /a%20b?q=1 HTTP/1.1" 404',
  ],
  ['%{end:usec}t %{X-Forwarded-For}i %r %s', '1741064767000000 192.0.2.1, 203.0.113.9 GET /a%20b?q=1 HTTP/1.1 404'],
])('reads %s', (format, line) => {
  expect(entryOf(line, format)).toMatchObject(REQUEST);
});

it('knows exactly the headers that the format names, and undoes their escapes', () => {
  const format = '$remote_addr $msec "$request" "$http_accept_language" "$http_user_agent" $cookie_id';
  const { headers, knownHeaders } = entryOf(
    String.raw`203.0.113.9 1741064767 "GET / HTTP/1.1" "-" "a\" \x22b" 7`,
    format,
  );
  expect([headers, [...knownHeaders]]).toEqual([{ 'user-agent': 'a" "b' }, ['accept-language', 'user-agent']]);
});

it('skips a line of another shape, and one that may have lost the end of its URL', () => {
  const format = '$remote_addr $msec $request_uri';
  expect(parseLast('starting', format)).toBe('it does not match the custom format');
  expect(parserFor(format).parse('203.0.113.9 1741064767 /.env', true)).toBe('it is cut off');
});

it.each([
  ['combine', /neither a format's name nor a format string.*combined/],
  ['', /neither/],
  ['$time_local "$request"', /has no client address/],
  ['$remote_addr "$request"', /has no time/],
  ['%h %{%H:%M}t "%r"', /has no time/],
  ['%h %t %>s', /has no request or URL/],
  ['$remote_addr$status $msec $request', /nothing separates "\$remote_addr" from "\$status"/],
  ['$remote_addr ${msec $request', /no variable name/],
  ['%h %t "%r" %{Referer', /"%{Referer" is not a whole directive/],
  ['%h %t "%r" %J', /"%J" is not an Apache log directive/],
  ['%h %{%c}t "%r"', /"%c" is not supported/],
  ["log_format main '$remote_addr $msec $request;", /quotes/],
])('refuses %j', (format, message) => {
  const refusal = { name: 'InputError', field: 'format', message: expect.stringMatching(message) };
  expect(() => chooseFormats(format)).toThrow(expect.objectContaining(refusal));
});
