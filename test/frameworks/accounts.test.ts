import { describe, expect, it } from 'vitest';
import { BROWSER, openSite as openNodeSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { ATTACK, FRAMEWORKS, JSON_TYPE, openSite } from './sites.ts';

async function signalsOf(ward, subject) {
  await ward.flush();
  const { signals } = await ward.explain(subject, { track: 'http' });
  return signals.map(({ type }) => type).sort();
}

describe.each(FRAMEWORKS)('%s', (_name, framework) => {
  it('puts findings on the signed-in account and the address, bans only the address, and asks about no clean request', async () => {
    let asked = 0;
    const subject = () => ++asked && 'user:7';
    const { ward, from } = await openSite(framework, { guardOptions: { subject } });
    await from(SCANNER).send('/hello');
    expect(asked).toBe(0);
    await from(SCANNER).send('/wp-login.php');
    await from(SCANNER).send('/.env');
    expect(await signalsOf(ward, 'user:7')).toEqual(['probe', 'secret_files']);
    expect(await signalsOf(ward, `ip:${SCANNER}`)).toEqual(['probe', 'secret_files']);
    expect(await ward.standing('user:7', { track: 'http' })).toMatchObject({ score: 75, verdict: null });
    expect((await ward.explain('user:7', { track: 'http' })).signals[0].evidence.address).toBe(SCANNER);
  });
});

const openSignedIn = (options) => openNodeSite({ guardOptions: { subject: () => 'user:7' }, ...options });
const fetched = (site, dest, mode) => ({
  'user-agent': BROWSER,
  'sec-fetch-site': site,
  'sec-fetch-dest': dest,
  'sec-fetch-mode': mode,
});

it.each([
  ['embeds', fetched('same-origin', 'image', 'no-cors')],
  ['links to', fetched('same-origin', 'document', 'navigate')],
  ['on another site links to', fetched('cross-site', 'document', 'navigate')],
])('a post that %s an attack scores no member who opens it', async (_how, headers) => {
  const { ward, from } = await openSignedIn();
  expect(await from(VISITOR, headers).statuses(['/.env', `/?id=${encodeURIComponent(ATTACK)}`])).toEqual([403, 403]);
  expect(await signalsOf(ward, 'user:7')).toEqual([]);
  expect((await ward.standing(`ip:${VISITOR}`)).banned).toBe(false);
});

it("an attack in the site's own form is the member's, and one in another site's form is not", async () => {
  const { ward, from } = await openSignedIn();
  const post = (address, site) =>
    from(address, fetched(site, 'empty', 'cors')).send('/', {
      method: 'POST',
      headers: JSON_TYPE,
      body: JSON.stringify({ id: ATTACK }),
    });
  await post(VISITOR, 'cross-site');
  expect(await signalsOf(ward, 'user:7')).toEqual([]);
  await post(SCANNER, 'same-origin');
  expect(await signalsOf(ward, 'user:7')).toEqual(['sql_injection']);
});

it("an address's rate and failed logins count against no account", async () => {
  const policy = { http: { detectors: { velocity: { max: 2 }, login_attempts: { max: 2 } } } };
  const { ward, from } = await openSignedIn({ policy, app: (_req, res) => res.writeHead(401).end() });
  await from(VISITOR).statuses(
    times(3, () => '/login'),
    { method: 'POST' },
  );
  expect(await signalsOf(ward, `ip:${VISITOR}`)).toEqual(['login_attempts', 'velocity']);
  expect(await signalsOf(ward, 'user:7')).toEqual([]);
});

it('a request that is let through is asked about after the app has signed it in', async () => {
  const app = (req, res) => {
    req.user = 'user:8';
    res.writeHead(404).end();
  };
  const { ward, from } = await openNodeSite({ app, guardOptions: { subject: async (req) => req.user } });
  await from(VISITOR).send('/wp-login.php');
  expect(await signalsOf(ward, 'user:8')).toEqual(['probe']);
});

it('a subject that fails is a warning, and the refusal stands', async () => {
  const { from, warnings } = await openNodeSite({ guardOptions: { subject: (req) => `user:${req.user}` } });
  expect(await from(SCANNER).status('/.env')).toBe(403);
  expect(warnings).toMatchObject([{ code: 'listener_failed', message: expect.stringContaining('missing id') }]);
});
