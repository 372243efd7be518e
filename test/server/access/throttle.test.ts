import { expect, it } from 'vitest';
import { Pace } from '../../../src/server/access/pace.ts';
import { Throttle } from '../../../src/server/access/throttle.ts';
import { ADMIN_TOKEN, openAdmin, PASSWORD } from './support.ts';

it('slows guesses at a name from many addresses, known or not, and spares the browser of its owner', async () => {
  const { signedIn, browser, clock } = await openAdmin();
  const right = { name: 'ops', password: PASSWORD };
  const own = await signedIn('ops', 'admin');
  const stale = browser({ cookies: { wardline_device: own.jar.get('wardline_device') } });
  await own('PUT /session/password', { password: PASSWORD });

  async function guessesAt(name) {
    const guess = (_, index) => browser({ peer: `203.0.113.${index}` })('POST /session', { name, password: 'guess' });
    const answers = await Promise.all(Array.from({ length: 20 }, guess));
    return answers.map(({ json }) => json).sort((a, b) => a.status - b.status);
  }
  const [known, unknown] = [await guessesAt('ops'), await guessesAt('nobody')];
  expect(known.map(({ status }) => status)).toEqual([...Array(5).fill(401), ...Array(15).fill(429)]);
  expect(unknown).toEqual(known);

  const forged = browser({ cookies: { wardline_device: 'made.up' } });
  expect((await forged('POST /session', right)).headers.get('retry-after')).toBe('1');
  expect(await stale('POST /session', right)).toMatchObject({ status: 429 });
  expect(await own('POST /session', right)).toMatchObject({ status: 200 });
  clock.pass('1s');
  expect(await forged('POST /session', right)).toMatchObject({ status: 200 });
});

it('slows an address, by its whole IPv6 network and whatever it says of itself', async () => {
  const { send } = await openAdmin();
  const statuses = [];
  for (let index = 1; index <= 11; index++) {
    const from = { peer: `2001:db8::${index}`, headers: { 'x-forwarded-for': `203.0.113.${index}` } };
    statuses.push((await send('POST /session', { token: 'guess' }, from)).status);
  }
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
  expect(await send('POST /session', { token: ADMIN_TOKEN }, { peer: '2001:db8::99' })).toMatchObject({ status: 429 });
  expect(await send('POST /session', { token: ADMIN_TOKEN })).toMatchObject({ status: 200 });
});

it('makes a name wait a minute at most, and does not forgive an address for one success', () => {
  const throttle = new Throttle();
  const [name, address] = [[['name', 'ops']], [['address', 'ip:203.0.113.9']]];
  for (let count = 0; count < 2000; count++) throttle.begin([...name, ...address], 0);
  expect([throttle.waitFor(name, 0), throttle.waitFor(address, 0)]).toEqual([60_000, 900_000]);
  throttle.succeed([...name, ...address]);
  expect([throttle.waitFor(name, 0), throttle.waitFor(address, 0)]).toEqual([0, 900_000]);
  throttle.begin(address, 3_600_000);
  expect(throttle.waitFor(address, 3_600_000)).toBe(0);
});

it('makes wrong bearer tokens wait their turn, and changes no answer', async () => {
  const { send, root } = await openAdmin();
  const { token } = (await root('POST /tokens', { name: 'shop', role: 'viewer' })).json;
  const answered = [];
  const ask = async (label, bearer, peer) => {
    const { status } = await send('GET /session', undefined, { peer, headers: { authorization: `Bearer ${bearer}` } });
    answered.push(`${label} ${status}`);
  };
  await ask('warm', token);
  await Promise.all([
    ...Array.from({ length: 112 }, (_, index) => ask('guess', `guess-${index}`)),
    ask('same address', ADMIN_TOKEN),
    ask('stored', token),
    ask('elsewhere', ADMIN_TOKEN, '203.0.113.9'),
  ]);
  expect(answered.filter((each) => each === 'guess 401')).toHaveLength(112);
  expect(answered.slice(0, -2)).toEqual(expect.arrayContaining(['stored 200', 'elsewhere 200']));
  expect(answered.at(-1)).toBe('same address 200');
});

it('charges nothing for a right token, and does not check a guess whose sender has gone', async () => {
  const pace = new Pace(0);
  const { signal } = new AbortController();
  let hasWaited = false;
  setTimeout(() => (hasWaited = true));
  for (let count = 0; count < 5; count++) await pace.run('one', signal, async () => true);
  expect(await pace.run('one', AbortSignal.abort(), async () => true)).toBeUndefined();
  await pace.run('one', signal, async () => false);
  expect(hasWaited).toBe(false);
  expect(await pace.run('one', signal, async () => hasWaited)).toBe(true);
});
