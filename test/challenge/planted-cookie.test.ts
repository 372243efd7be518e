import { expect, it } from 'vitest';
import { BROWSER, openSite, VISITOR } from '../support/site.ts';
import { NAVIGATION } from '../support/solve.ts';

it('a browser with an attack in a cookie is refused, loses that cookie, and is then served', async () => {
  const { from, decisions } = await openSite();
  const browser = from(VISITOR, { ...NAVIGATION, 'user-agent': BROWSER, 'sec-fetch-site': 'none' });
  const refusal = await browser.send('/', {
    headers: { cookie: "session=abc; ref=1'+UNION+SELECT+password+FROM+users--".replaceAll('+', '%20') },
  });
  expect(refusal).toMatchObject({ status: 403, headers: { 'set-cookie': ['ref=; Path=/; Max-Age=0'] } });
  expect(decisions[0]).toMatchObject({ rule: 'sql_injection', place: 'cookie:ref' });
  expect(await browser.status('/', { headers: { cookie: 'session=abc' } })).toBe(200);
});
