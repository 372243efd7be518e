import { describe, expect, it } from 'vitest';
import { only, openSite, SCANNER, times, VISITOR } from '../support/site.ts';

const wouldBe = (decisions) => decisions.map((decision) => decision.wouldBe);

describe('the monitor preset', () => {
  const monitored = (more, options) => openSite({ policy: { preset: 'monitor', ...more }, ...options });

  it('serves a scanner, says what would have happened, and leaves the live score alone', async () => {
    const { from, clock, decisions, explain } = await monitored({}, { app: only('/', '/.env') });
    expect(await from(SCANNER).statuses(['/wp-login.php', '/', '/.env', '/'])).toEqual([404, 200, 200, 200]);
    expect(await explain(SCANNER)).toMatchObject({ score: 0, verdict: null, wouldBe: { state: 'banned' } });
    clock.pass('10m');
    await from(SCANNER).send();
    expect(wouldBe(decisions)).toEqual([null, 'challenge', 'refuse', 'refuse', null]);
  });

  it("still holds to the deny list and a person's ban", async () => {
    const { from, ward } = await monitored({ http: { deny: [SCANNER] } });
    await ward.ban(`ip:${VISITOR}`, { actor: 'ops' });
    expect([await from(SCANNER).status(), await from(VISITOR).status()]).toEqual([403, 403]);
  });

  it('only notes a URL past the limit', async () => {
    const { from, decisions } = await monitored({ limits: { urlBytes: 256 } });
    expect(await from(VISITOR).status('/'.padEnd(257, 'a'))).toBe(200);
    expect(wouldBe(decisions)).toEqual(['refuse']);
  });

  it('bounds what one client can make the store write', async () => {
    const { from, ward } = await monitored();
    let stored = 0;
    ward.on('signal', () => stored++);
    await from(SCANNER).statuses(times(50, () => '/.env'));
    await ward.flush();
    expect(stored).toBe(30);
  });

  it('bans nobody for the past when it gives way to balanced', async () => {
    const { from, ward } = await monitored();
    await from(SCANNER).send('/.env');
    await ward.setPolicy({ preset: 'balanced' });
    await ward.flush();
    expect(await from(SCANNER).statuses(['/', '/.env'])).toEqual([200, 403]);
  });
});

describe('the strict preset', () => {
  it.each([
    ['requests', () => '/', 35],
    ['missing paths', (index) => `/page-${index}`, 15],
  ])('bans for a number of %s that balanced allows', async (_name, pathAt, count) => {
    for (const preset of ['strict', 'balanced']) {
      const { from } = await openSite({ policy: { preset }, app: only('/') });
      expect((await from(SCANNER).statuses(times(count, pathAt))).indexOf(403)).toBe(
        preset === 'strict' ? count - 1 : -1,
      );
    }
  });

  it('makes the third ban in a day permanent', async () => {
    const { from, clock } = await openSite({ policy: { preset: 'strict' } });
    for (let round = 0; round < 3; round++) {
      expect(await from(SCANNER).statuses(['/', '/.env'])).toEqual([200, 403]);
      clock.pass('7h');
    }
    clock.pass('365d');
    expect(await from(SCANNER).status()).toBe(403);
  });
});

describe('modes', () => {
  const secretsIn = (mode) => openSite({ policy: { http: { detectors: { secret_files: { mode } } } } });

  it.each([
    ['monitor', 'refuse', ['secret_files']],
    ['off', null, []],
  ])('a detector in the mode %s refuses nothing', async (mode, expected, signals) => {
    const { from, decisions, signalsOf } = await secretsIn(mode);
    expect(await from(SCANNER).statuses(['/.env', '/'])).toEqual([200, 200]);
    expect(wouldBe(decisions)).toEqual([expected, expected]);
    expect(await signalsOf(SCANNER)).toEqual(signals);
  });

  it('a monitored finding does not hide an enforced one in the same request', async () => {
    const { from } = await secretsIn('monitor');
    expect(await from(SCANNER).statuses(['/.env?file=../../../../etc/passwd', '/'])).toEqual([403, 403]);
  });

  it('a monitored rule leaves the request refused and the address free', async () => {
    const policy = { tracks: { http: { rules: { hard_finding: { mode: 'monitor' } } } } };
    const { from, decisions } = await openSite({ policy });
    expect(await from(SCANNER).statuses(['/.env', '/'])).toEqual([403, 200]);
    expect(decisions).toMatchObject([{ rule: 'secret_files', retryAfter: null }, { wouldBe: 'refuse' }]);
  });

  it('the master switch lets everybody through and records nothing', async () => {
    const policy = { mode: 'off', http: { deny: [VISITOR] } };
    const { from, signalsOf } = await openSite({ policy, app: only('/') });
    expect(await from(SCANNER).statuses(['/.env', '/wp-login.php', '/'])).toEqual([404, 404, 200]);
    expect(await from(VISITOR).status()).toBe(200);
    expect(await signalsOf(SCANNER)).toEqual([]);
  });

  it('an automatic ban rests while the policy monitors', async () => {
    const { from, ward, decisions } = await openSite();
    await from(SCANNER).send('/.env');
    await ward.flush();
    await ward.setPolicy({ mode: 'monitor' });
    expect(await from(SCANNER).status()).toBe(200);
    expect(decisions.at(-1).wouldBe).toBe('refuse');
    await ward.setPolicy({});
    expect(await from(SCANNER).status()).toBe(403);
  });
});
