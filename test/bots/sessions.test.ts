import { describe, expect, it } from 'vitest';
import { BOT, CLICKED, doorWith, IMAGE, PERSON, SCRIPT, times } from './door.ts';

const ID = 's%3AqT7vLw0ZbN4hXc1eR8uK';
const cookie = { cookie: `theme=dark; connect.sid=${ID}` };
// Networks differ in their first 32 bits, and 3fff::/20 is for documentation.
const network = (n) => `3fff:${n}::1`;
const open = () => doorWith('session_anomaly');

describe('a session on many networks', () => {
  it('scores each one past the third, once, and keeps the id out of the record', async () => {
    const { from, pointsOf, signalsOf } = await open();
    for (const n of times(5, (n) => n)) from(network(n), { ...CLICKED, ...cookie }).sendAll(['/', '/inbox']);
    expect(await Promise.all(times(5, (n) => pointsOf(network(n))))).toEqual([[], [], [], [30], [30]]);
    expect(JSON.stringify(await signalsOf(network(4)))).not.toContain(ID.slice(4));
  });

  it('passes a phone that moves all day, and sees another program join it', async () => {
    const { from, pointsOf } = await open();
    for (const n of times(8, (n) => n)) from(network(n), { ...CLICKED, ...cookie }).send('/', { after: '1h' });
    from(BOT, { ...SCRIPT, ...cookie }).send('/', { after: '1h' });
    expect([await pointsOf(network(7)), await pointsOf(BOT)]).toEqual([[], [30]]);
  });

  it('is not a placeholder that many clients share', async () => {
    const { from, pointsOf } = await open();
    for (const n of times(5, (n) => n)) from(network(n), { cookie: 'session=deleted' }).send();
    expect(await pointsOf(network(4))).toEqual([]);
  });
});

describe('a planted session id', () => {
  it.each([
    ['survives the login', {}, [40]],
    ['is set again unchanged', { 'set-cookie': [`connect.sid=${ID}; Path=/`] }, [40]],
    ['is replaced', { 'set-cookie': ['a=b', 'connect.sid=s%3AfreshFreshFresh123; Path=/'] }, []],
  ])('that %s scores the planter, never the victim', async (_name, answer, points) => {
    const { from, pointsOf } = await open();
    const [planter, victim] = [from(BOT, { ...SCRIPT, ...cookie }), from(PERSON, { ...CLICKED, ...cookie })];
    planter.send('/login');
    victim.send('/login', { method: 'POST', answer });
    victim.send('/account');
    planter.sendAll(['/account', '/account']);
    expect([await pointsOf(BOT), await pointsOf(PERSON)]).toEqual([points, []]);
  });

  it('is not a person who signs in between two networks', async () => {
    const { from, pointsOf } = await open();
    const [home, mobile] = [PERSON, network(1)].map((address) => from(address, { ...CLICKED, ...cookie }));
    home.send('/login');
    mobile.send('/login', { method: 'POST' });
    home.send('/account');
    expect(await pointsOf(PERSON)).toEqual([]);
  });
});

describe('a burst on one session', () => {
  it('is counted across addresses, and challenged if it goes on', async () => {
    const { from, pointsOf, verdictsOf, clock } = await open();
    for (let minute = 0; minute < 4; minute++) {
      from('203.0.113.10', { ...SCRIPT, ...cookie }).sendAll(times(20, () => '/export'));
      from(BOT, { ...SCRIPT, ...cookie }).sendAll(times(20, () => '/export'));
      clock.pass('1m');
    }
    expect([await pointsOf(BOT), await verdictsOf(BOT)]).toEqual([[20, 20, 20, 20], ['challenge']]);
  });

  it("is neither a page's images nor an office's many sessions", async () => {
    const { from, pointsOf } = await open();
    from(PERSON, { ...IMAGE, ...cookie }).sendAll(times(100, (n) => `/${n}.png`));
    for (const n of times(100, (n) => n)) from(PERSON, { ...CLICKED, cookie: `__Host-session=${ID}${n}` }).send();
    expect(await pointsOf(PERSON)).toEqual([]);
  });
});
