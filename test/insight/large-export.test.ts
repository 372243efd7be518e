import { expect, it } from 'vitest';
import { openApi } from '../server/api.ts';
import { times } from '../support/site.ts';
import { tempStore } from '../support/temp.ts';

it('an export of many pages is whole and in order, and the API streams what the library gives', async () => {
  const { ward, call } = await openApi({ store: tempStore() });
  const report = (id) => ward.report('user:1', { type: `kind_${id}`, points: 0 }, { track: id % 3 ? 'default' : 'ai' });
  await Promise.all(times(1100, report));
  await ward.cases.open('user:2', { actor: 'user:1', reason: 'a look' });

  const held = await ward.privacy.export('user:1');
  expect(held.records.ledger.map(({ type }) => type)).toEqual(times(1100, (id) => `kind_${id}`));
  expect(Object.keys(held.acts)).toEqual(['cases']);
  expect((await call('GET /subjects/user:1/export')).json).toEqual(held);
  const { response } = await call('GET /subjects/user:1/export?format=csv');
  const csv = Buffer.from(await response.arrayBuffer()).toString();
  expect(csv).toContain('"ledger",1100,"type","kind_1099"\r\n');
  expect(csv === (await ward.privacy.exportCsv('user:1'))).toBe(true);
});
