import { describe, expect, it } from 'vitest';
import { line, replay } from '../replay/logs.ts';
import { BOT, CLICKED, doorWith, GOOGLEBOT, openDoor, PERSON, SCRIPT, times } from './door.ts';

describe('headers', () => {
  it.each([
    [{}, [35]],
    [{ 'user-agent': '', 'accept-language': 'en' }, [25]],
    [{ 'user-agent': 'CURL/8.5.0' }, [25]],
    [{ 'user-agent': 'Java/17.0.2', 'accept-language': 'en' }, [15]],
    [{ 'user-agent': 'Stripe/1.0' }, [10]],
    [CLICKED, []],
    [GOOGLEBOT, []],
  ])('score %j once a window, as %j', async (headers, points) => {
    const { from, pointsOf } = await doorWith('headers');
    from(BOT, headers).sendAll(times(20, () => '/'));
    expect(await pointsOf(BOT)).toEqual(points);
  });

  it('turn off one trait and keep the others, with tools of your own', async () => {
    const { from, pointsOf } = await doorWith('headers', {
      tools: ['AcmeGrab'],
      points: { noAgent: 0, noLanguage: 0 },
    });
    from(PERSON).send();
    from(BOT, { 'user-agent': 'acmegrab/2' }).send();
    expect([await pointsOf(PERSON), await pointsOf(BOT)]).toEqual([[], [15]]);
  });

  it('miss nothing that a log does not record', async () => {
    const lines = [line(0, PERSON, '/', { status: 200 }), line(1, BOT, '/', { status: 200, agent: '-' })];
    const { findings } = await replay(lines, { policy: { preset: 'strict' } });
    expect(findings).toMatchObject([{ address: BOT, reason: 'no user agent' }]);
  });
});

describe('proxy chain', () => {
  it.each([
    [{ via: '1.1 squid' }, 25],
    [{ 'x-forwarded-for': '127.0.0.1' }, 50],
    [{ 'x-forwarded-for': '192.0.2.1, 192.0.2.2, 192.0.2.3' }, 30],
    [{ 'x-forwarded-for': `192.0.2.1, ${BOT}`, 'x-real-ip': '192.0.2.1' }, 25],
    [{ 'x-real-ip': '10.0.0.1' }, 45],
    [{ forwarded: 'for=_hidden;proto=https' }, 30],
    [{ 'x-forwarded-for': ',"'.repeat(8000) }, 50],
  ])('scores the headers that a client brings, case %#', async (headers, points) => {
    const { from, pointsOf } = await doorWith('proxy_chain');
    from(BOT, headers).sendAll(['/', '/']);
    expect(await pointsOf(BOT)).toEqual([points]);
  });

  it("passes what the site's own CDN and load balancer write, and sees a forged hop behind them", async () => {
    const { from, pointsOf } = await doorWith('proxy_chain', {}, { trustProxy: ['private', 'cloudflare'] });
    const balancer = from('10.0.0.2', { via: '1.1 edge', 'x-real-ip': '10.0.0.1', forwarded: 'for=10.0.0.1' });
    balancer.send('/', { headers: { 'x-forwarded-for': `${PERSON}, ${PERSON}, 173.245.48.1, 10.0.0.1` } });
    balancer.send('/', { headers: { 'x-forwarded-for': `127.0.0.1, ${BOT}, 173.245.48.1, 10.0.0.1` } });
    expect([await pointsOf(PERSON), await pointsOf(BOT)]).toEqual([[], [50]]);
  });

  it('passes a proxy that is missing from the settings', async () => {
    const { from, pointsOf } = await doorWith('proxy_chain');
    from('10.0.0.2', { via: '1.1 edge', 'x-forwarded-for': PERSON }).send();
    expect(await pointsOf('10.0.0.2')).toEqual([]);
  });
});

it('every static trait at once, for hours, brings no verdict', async () => {
  const policy = { preset: 'strict', decays: { fleeting: { kind: 'none' } } };
  const { from, ward, verdictsOf } = await openDoor({ policy });
  const headers = { ...SCRIPT, accept: 'text/html', via: '1.1 office', 'x-forwarded-for': '10.1.2.3' };
  from(PERSON, headers).sendAll(
    times(40, () => '/status'),
    { after: '5m' },
  );
  expect(await verdictsOf(PERSON)).toEqual([]);
  expect((await ward.standing(`ip:${PERSON}`)).score).toBeGreaterThan(1000);
});
