import { expect, it } from 'vitest';
import { openApi } from './api.ts';

it('gives a standing to whoever may check, and names what is wrong with a request', async () => {
  const { ward, call } = await openApi();
  await ward.report('ip:2001:db8::1', { type: 'probe', points: 5 });
  const path = `GET /subjects/${encodeURIComponent('ip:2001:db8::/64')}/standing`;
  expect(await call(path, undefined, { as: 'service' })).toMatchObject({ status: 200, json: { score: 5 } });
  expect(await call(`${path}?trak=1`, undefined, { as: null })).toMatchObject({ status: 401 });
  expect(await call(`${path}?trak=1`)).toMatchObject({ status: 422, json: { field: 'trak' } });
  expect(await call('GET /subjects/bob/standing')).toMatchObject({ status: 422, json: { field: 'subject' } });
});
