import { describe, expect, it } from 'vitest';
import { openSite } from '../support/site.ts';
import { BOT, CLICKED, doorWith, FETCHED, GOOGLEBOT, IMAGE, openDoor, PERSON, SCRIPT, times } from './door.ts';

describe('velocity', () => {
  it('notes a flood at 24 requests, challenges it, and then bans it', async () => {
    const { from, signalsOf } = await doorWith('velocity');
    const actions = from(BOT, SCRIPT).sendAll(times(35, () => '/'));
    expect([actions.indexOf('challenge'), actions.indexOf('refuse')]).toEqual([32, 34]);
    expect((await signalsOf(BOT))[0]).toMatchObject({ points: 0, reason: expect.stringMatching(/^24 requests/) });
  });

  it('passes a page with three hundred images', async () => {
    const { from, signalsOf } = await doorWith('velocity');
    from(PERSON, IMAGE).sendAll(times(300, (n) => `/photos/${n}.webp`));
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it('only slows down a crawler', async () => {
    const { from, verdictsOf } = await doorWith('velocity');
    from(PERSON, GOOGLEBOT).sendAll(times(80, (n) => `/${n}`));
    expect(await verdictsOf(PERSON)).toEqual(['challenge']);
  });
});

describe('missing paths', () => {
  it('ban a word list, and pass a page of broken images', async () => {
    const { from, pointsOf, verdictsOf } = await doorWith('not_found');
    from(BOT, SCRIPT).sendAll(
      times(14, (n) => `/word-${n}`),
      { status: 404 },
    );
    from(PERSON, IMAGE).sendAll(
      times(50, (n) => `/cover/${n}`),
      { status: 404 },
    );
    expect([await pointsOf(BOT), await verdictsOf(BOT), await pointsOf(PERSON)]).toEqual([
      [30, 30, 30, 30],
      ['ban'],
      [],
    ]);
  });
});

describe('login attempts', () => {
  const logins = (count, path = '/login') => times(count, () => path);

  it.each([
    ['a 401', { status: 401 }],
    ['a redirect back to the form', { status: 302, answer: { location: 'https://site.example/login/?error' } }],
  ])('ban guessing that is answered with %s', async (_name, answer) => {
    const { from, pointsOf } = await doorWith('login_attempts');
    from(BOT, SCRIPT).sendAll(logins(8), { method: 'POST', ...answer });
    expect([await pointsOf(BOT), from(BOT).send()]).toEqual([[40, 40, 40], 'refuse']);
  });

  it('share one count between routes and spellings', async () => {
    const { from, pointsOf } = await doorWith('login_attempts');
    const routes = ['/login', '/LOGIN/', '/api/v2/auth/login', '/users/sign_in', '/authenticate', '/x/../%6cogin'];
    from(BOT, SCRIPT).sendAll(routes, { method: 'POST', status: 403 });
    expect(await pointsOf(BOT)).toEqual([40]);
  });

  it.each([
    ['logins that succeed', '/login', { method: 'POST', status: 303, answer: { location: '/home' } }],
    ['a second step', '/login', { method: 'POST', status: 302, answer: { location: '/login/code' } }],
    ['a redirect to HTTPS', '/login', { method: 'POST', status: 308, answer: { location: 'https://a.example/login' } }],
    ['views of the form', '/login', { status: 401 }],
    ['a device that waits for approval', '/login/oauth/access_token', { method: 'POST', status: 400 }],
    ['an outage', '/login', { method: 'POST', status: 500 }],
  ])('do not count %s', async (_name, path, given) => {
    const { from, signalsOf } = await doorWith('login_attempts');
    from(PERSON, CLICKED).sendAll(logins(50, path), given);
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it('challenge the 51st failure under the default policy', async () => {
    const { from } = await openDoor();
    expect(from(BOT, SCRIPT).sendAll(logins(60), { method: 'POST', status: 401 }).indexOf('challenge')).toBe(51);
  });

  it("read a real app's redirect", async () => {
    const app = (_req, res) => res.setHeader('location', '/login?failed').writeHead(302).end();
    const { from, signalsOf } = await openSite({
      app,
      policy: { http: { detectors: { login_attempts: { max: 1 } } } },
    });
    await from(BOT).statuses(logins(2), { method: 'POST' });
    expect(await signalsOf(BOT)).toEqual(['login_attempts']);
  });
});

describe('endpoint limits', () => {
  const POST = { method: 'POST' };

  it.each(['/payment', '/password/reset', '/api/v1/login'])('stop the fourth post to %s', async (path) => {
    const { from } = await doorWith('endpoint_limits');
    expect(
      from(BOT, SCRIPT)
        .sendAll(
          times(5, () => path),
          POST,
        )
        .slice(2),
    ).toEqual(['allow', 'challenge', 'refuse']);
  });

  it('pass a buyer who looks at the checkout often and pays at the third try', async () => {
    const { from, signalsOf } = await doorWith('endpoint_limits');
    from(PERSON, CLICKED).sendAll(times(20, () => '/checkout'));
    from(PERSON, FETCHED).sendAll(
      times(20, () => '/checkout'),
      { method: 'OPTIONS' },
    );
    from(PERSON, CLICKED).sendAll(
      times(3, () => '/checkout'),
      POST,
    );
    from(PERSON, FETCHED).sendAll(times(10, () => '/cart').concat(times(10, () => '/wishlist')), POST);
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it.each([
    ['DELETE', 11, 30, (n) => `/orders/${n}`],
    ['PUT', 11, 30, (n) => `/orders/123e4567-e89b-12d3-a456-4266141740${10 + n}`],
    ['GET', 61, 10, (n) => `/users/${n}/card?v=${n}`],
  ])('see one route in %s with changing ids', async (method, count, points, pathAt) => {
    const { from, pointsOf } = await doorWith('endpoint_limits');
    from(BOT, SCRIPT).sendAll(times(count, pathAt), { method });
    expect(await pointsOf(BOT)).toEqual([points]);
  });

  it("put the operator's routes first, with reads and writes apart", async () => {
    const routes = [{ path: '/payment/*', max: 5, within: '1h', points: 7 }];
    const { from, pointsOf } = await doorWith('endpoint_limits', { routes });
    from(BOT, SCRIPT).sendAll(times(5, () => '/payment/a'));
    from(BOT, SCRIPT).sendAll(
      times(6, (n) => `/payment/shop${n}`),
      POST,
    );
    expect(await pointsOf(BOT)).toEqual([7]);
  });
});

describe('distributed', () => {
  const FAILED = { method: 'POST', status: 401 };
  const member = (n) => `203.0.113.${n + 1}`;

  it('challenges the members of a botnet that each guess twice', async () => {
    const { from, pointsOf } = await doorWith('distributed');
    for (const n of times(30, (n) => n)) from(member(n), SCRIPT).sendAll(['/login', '/login'], FAILED);
    expect([await pointsOf(member(9)), await pointsOf(member(10)), await pointsOf(member(29))]).toEqual([
      [],
      [2, 2],
      [40, 40],
    ]);
    expect(from(member(29)).send()).toBe('challenge');
  });

  it('sees a botnet that varies its headers by the route, and lets a person mistype meanwhile', async () => {
    const { from, pointsOf } = await doorWith('distributed');
    for (const n of times(25, (n) => n)) from(member(n), { 'user-agent': `agent ${n}` }).send('/login', FAILED);
    expect(await pointsOf(member(24))).toEqual([5]);
    from(PERSON, CLICKED).send('/login', FAILED);
    expect(from(PERSON, CLICKED).send('/login', { method: 'POST' })).toBe('allow');
  });

  it('passes a crowd with one browser version on a busy login page', async () => {
    const { from, ward } = await doorWith('distributed');
    for (const n of times(200, (n) => n)) {
      from(member(n), FETCHED).send('/api/auth/me', { status: 401 });
      from(member(n), CLICKED).send('/login', { method: 'POST', status: n % 25 === 0 ? 401 : 200 });
    }
    await ward.flush();
    expect((await ward.stats()).top).toEqual([]);
  });
});

describe('a repeat offender', () => {
  async function banLengths(preset, pause) {
    const { from, ward, clock } = await openDoor({ policy: { preset } });
    const lengths = [];
    for (let round = 0; round < 3; round++) {
      from(BOT).send('/.env');
      await ward.flush();
      const { at, expiresAt } = (await ward.explain(`ip:${BOT}`)).verdict;
      lengths.push(expiresAt && (expiresAt - at) / 1000);
      clock.pass(pause);
    }
    return [lengths, from(BOT).send()];
  }

  it.each([
    ['balanced', '7h', [300, 450, 675], 'allow'],
    ['balanced', '31d', [300, 300, 300], 'allow'],
    ['strict', '7h', [300, 450, null], 'refuse'],
    ['strict', '13h', [300, 450, 675], 'allow'],
  ])('under %s, back every %s, is banned for %j seconds', async (preset, pause, lengths, after) => {
    expect(await banLengths(preset, pause)).toEqual([lengths, after]);
  });
});
