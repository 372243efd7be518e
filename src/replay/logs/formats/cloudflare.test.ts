import { expect, it } from 'vitest';
import { AT, entryOf, parseLast } from '../fixtures/lines.ts';

const line = (fields: object) =>
  JSON.stringify({ ClientIP: '203.0.113.9', ClientRequestURI: '/', EdgeStartTimestamp: AT / 1000, ...fields });

it.each([AT / 1000, AT * 1e6, `${AT}000000`, '2025-03-04T05:06:07Z'])('reads the time %j', (time) => {
  expect(entryOf(line({ EdgeStartTimestamp: time })).at).toBe(AT);
});

it('knows the headers that the job selects, and no others', () => {
  const entry = entryOf(line({ ClientRequestReferer: '', RequestHeaders: { Accept: '*/*' } }));
  expect([entry.headers, [...entry.knownHeaders]]).toEqual([{ accept: '*/*' }, ['referer', 'accept']]);
});

it('needs a URI or a path', () => {
  expect(entryOf(line({ ClientRequestURI: undefined, ClientRequestPath: '/a' })).url).toBe('/a');
  expect(parseLast(line({ ClientRequestURI: undefined }))).toMatch(/neither ClientRequestURI/);
});
