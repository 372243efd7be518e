import { describe, expect, it } from 'vitest';
import { bytesOf, inspectorWith, markerRule, post } from './reading.ts';

const { inspect } = inspectorWith(markerRule());
const shown = ({ findings }) => findings.map(({ severity, place, excerpt }) => `${severity} ${place} ${excerpt}`);
const inHeaders = (headers) => shown(inspect(post(headers)));
const inJson = (value, inspector = { inspect }) =>
  shown(inspector.inspect(post({ 'content-type': 'application/json' }), bytesOf(JSON.stringify(value))));

describe('headers', () => {
  it.each(['x-anything', 'accept', 'host', 'x-forwarded-for', 'forwarded', 'content-type', 'if-none-match', 'referer'])(
    'are read under the name %s, each time',
    (name) => {
      const finding = [`hard header:${name} a marker'`];
      expect([inHeaders({ [name]: "a %6darker'" }), inHeaders({ [name]: "a %6darker'" })]).toEqual([finding, finding]);
    },
  );

  it('of the usual shape reach no rule', () => {
    const usual = {
      host: 'marker.example:8080',
      origin: 'http://marker.example',
      'x-forwarded-for': 'marker, [2001:db8::1]',
      forwarded: 'for="[2001:db8::1]";host=marker.example, for=192.0.2.1',
      'content-type': 'multipart/form-data; boundary=--marker',
      'if-none-match': 'W/"marker", "b"',
      authorization: 'Bearer marker.b-c==',
      referer: 'https://marker.example/?a=b',
    };
    expect(inHeaders(usual)).toEqual([]);
  });

  it('can name an uploaded file', () => {
    expect(inHeaders({ 'x-file-name': 'marker.php' })).toContain('hard upload:x-file-name marker.php');
    expect(inHeaders({ 'content-disposition': 'attachment; filename="marker.php"' })).toEqual([
      'hard upload:content-disposition marker.php',
    ]);
  });

  it('are read up to the limit, which is named', () => {
    expect(inspect(post({ 'x-long': `marker${'a'.repeat(20_000)}` }))).toMatchObject({
      severity: 'hard',
      uninspected: ['header:x-long'],
    });
  });
});

describe("a browser's referrer", () => {
  it('makes a hard finding soft, and a soft one none', () => {
    expect(inHeaders({ referer: 'https://other.example/?a=b&q=a+marker' })).toEqual(['soft header:referer a marker']);
    expect(inHeaders({ referer: 'https://other.example/marker' })).toEqual(['soft header:referer /marker']);
    expect(inHeaders({ referer: 'https://other.example/?q=mild+marker' })).toEqual([]);
  });
});

describe('cookies', () => {
  it('are read one by one, without their quotes', () => {
    expect(inHeaders({ cookie: ['a=1; b="%6darker"', 'c=marker;marker'] })).toEqual([
      'hard cookie:b marker',
      'hard cookie:c marker',
      'hard cookie marker',
    ]);
  });

  it.each(['a b', 'a+b'])('are read with a plus sign as in "%s"', (hint) => {
    const inspector = inspectorWith(markerRule({ hints: [hint] }));
    expect(shown(inspector.inspect(post({ cookie: 'c=a+b' })))).toEqual([`hard cookie:c ${hint}`]);
  });
});

describe('secrets', () => {
  it.each([
    [{ password: 'marker' }, 'soft body:password [redacted]'],
    [{ user: { newPassword2: 'marker' } }, 'soft body:user.newPassword2 [redacted]'],
    [{ password: { first: 'marker' } }, 'soft body:password.first [redacted]'],
    [{ pwd: 'marker' }, 'soft body:pwd [redacted]'],
    [{ changePassword: { userId: 'marker' } }, 'hard body:changePassword.userId [redacted]'],
    [{ api_key: 'marker' }, 'hard body:api_key [redacted]'],
    [{ passenger: 'marker' }, 'hard body:passenger marker'],
    [{ data: 'marker {"token":"hunter2"}' }, 'hard body:data marker {"…'],
  ])('in %j give "%s"', (value, finding) => {
    expect(inJson(value)).toEqual([finding]);
  });

  it.each([
    { cookie: 'PHPSESSID=hunter2marker' },
    { cookie: 'connect.sid=hunter2marker' },
    { cookie: 'shop=hunter2hunter2hunter2hunter2 marker' },
    { authorization: 'Token hunter2 marker' },
    { 'x-api-key': 'hunter2marker' },
    { referer: 'https://other.example/?token=hunter2marker' },
  ])('in %j stay out of the finding', (headers) => {
    expect(inHeaders(headers)).toEqual([expect.not.stringContaining('hunter2')]);
  });
});

describe('an exception', () => {
  it.each([
    ['post', 0],
    ['body:post', 0],
    ['post.html', 1],
    ['html', 2],
    ['pos', 2],
    ['query:post', 2],
  ])('for the field %s leaves %i of a nested value and a key', (field, left) => {
    const inspector = inspectorWith(markerRule(), { except: [{ field }] });
    expect(inJson({ post: { html: 'marker', $marker: 1 } }, inspector)).toHaveLength(left);
  });

  it('names a header in any case', () => {
    const inspector = inspectorWith(markerRule(), { except: [{ field: 'header:X-Filter' }] });
    expect(shown(inspector.inspect(post({ 'x-filter': 'marker', 'x-other': 'marker' })))).toEqual([
      'hard header:x-other marker',
    ]);
  });
});
