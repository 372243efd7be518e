import { describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { StoreError } from '../../src/core/errors.ts';
import { wardline } from '../support/processes.ts';
import { only, openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { openDatabase } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const OPS = { actor: 'ops' };
const PATIENTLY = { timeout: 30_000 };
const TIGHT = { http: { detectors: { velocity: { max: 1 } } } };

it('clean and refused requests neither read nor write', async () => {
  const store = tempStore();
  const { from, ward } = await openSite({ store, app: only('/'), policy: { http: { deny: ['192.0.2.1'] } } });
  await from(SCANNER).send('/.env');
  await ward.flush();
  const file = openDatabase(store);
  const version = file.values('PRAGMA data_version');
  const calls = ['find', 'transaction'].map((name) => vi.spyOn(runtimeOf(ward).engine.store, name));

  expect(await from(VISITOR).statuses(['/', '/typo'])).toEqual([200, 404]);
  for (const address of [SCANNER, '192.0.2.1'])
    expect(await from(address).statuses(['/', '/.git/config', '/wp-login.php'])).toEqual([403, 403, 403]);
  for (const call of calls) expect(call).not.toHaveBeenCalled();
  await ward.close();
  expect(file.values('PRAGMA data_version')).toEqual(version);
});

describe('after a restart', () => {
  it('bans, challenges and lists hold for the rest of their time', async () => {
    const options = { store: tempStore(), app: only('/') };
    const { from: earlier, ward, clock } = await openSite(options);
    await earlier(SCANNER).send('/.env');
    await earlier('2001:db8::1').send('/wp-login.php');
    await ward.lists.add('deny', '192.0.2.*', OPS);
    await ward.close();
    clock.pass('1m');

    const { from } = await openSite({ ...options, clock });
    expect(await from(SCANNER).send()).toMatchObject({ status: 403, headers: { 'retry-after': '240' } });
    expect(await from('2001:db8::2').send()).toMatchObject({ status: 429, headers: { 'retry-after': '540' } });
    expect([await from('192.0.2.1').status(), await from(VISITOR).status()]).toEqual([403, 200]);
  });

  it('every one of many bans that end together holds', async () => {
    const store = tempStore();
    const addresses = times(1100, (index) => `2001:db8:${index}::`);
    const { ward } = await openWard({ store });
    await Promise.all(
      addresses.map((address, n) => ward.ban(`ip:${address}`, { ...OPS, duration: n % 2 ? '1h' : undefined })),
    );
    await ward.close();
    const { from, reached } = await openSite({ store, policy: { limits: { addresses: 16 } } });
    for (const address of [...addresses, VISITOR]) await from(address).send(`/${address}`);
    expect(reached).toEqual([`/${VISITOR}`]);
  });

  it('a returning scanner gets the longer ban', async () => {
    const store = tempStore();
    const { from: earlier, ward, clock } = await openSite({ store });
    await earlier(SCANNER).send('/.env');
    await ward.close();
    clock.pass('2h');
    const { from, ward: restarted } = await openSite({ store, clock });
    await from(SCANNER).send('/.env');
    await restarted.flush();
    expect((await from(SCANNER).send()).headers['retry-after']).toBe('450');
  });

  it('soft signals that were waiting at close are there', async () => {
    const store = tempStore();
    const { from, ward } = await openSite({ store, policy: TIGHT });
    await from(VISITOR).statuses(['/', '/']);
    await ward.close();
    expect(await (await openSite({ store })).signalsOf(VISITOR)).toEqual(['velocity']);
  });
});

it('findings reach the store unasked', async () => {
  const store = tempStore();
  const { from } = await openSite({ store, policy: TIGHT });
  const { ward: other } = await openWard({ store });
  await from(SCANNER).send('/.env');
  await expect.poll(() => other.standing(`ip:${SCANNER}`), PATIENTLY).toMatchObject({ banned: true });
  await from(VISITOR).statuses(['/', '/']);
  await expect.poll(() => other.standing(`ip:${VISITOR}`), PATIENTLY).toMatchObject({ score: 10 });
});

it('keeps answering once Wardline is closed', async () => {
  const { from, ward } = await openSite({ store: tempStore() });
  await ward.close();
  expect(await from(SCANNER).statuses(['/', '/.env', '/'])).toEqual([200, 403, 403]);
});

describe('while the file is locked', () => {
  async function lockedSite(policy) {
    const store = tempStore();
    const site = await openSite({ store, policy, lockTimeout: '50ms' });
    const file = openDatabase(store);
    file.exec('BEGIN IMMEDIATE');
    await site.from(SCANNER).send('/.env');
    await expect(site.ward.flush()).rejects.toBeInstanceOf(StoreError);
    return { ...site, unlock: () => file.exec('ROLLBACK') };
  }

  it('the guard answers and says so, and stores its findings once afterwards', async () => {
    const { from, ward, decisions, warnings, unlock, signalsOf } = await lockedSite();
    await expect(ward.report('user:1', { type: 'spam' })).rejects.toBeInstanceOf(StoreError);
    expect([await from(SCANNER).status(), await from(VISITOR).status()]).toEqual([403, 200]);
    expect(await from('192.0.2.1').statuses(['/.env', '/'])).toEqual([403, 403]);
    expect(decisions.slice(1).map(({ degraded }) => degraded)).toEqual([true, true, true, true]);
    expect(warnings).toMatchObject([{ code: 'store_unavailable' }]);

    unlock();
    await expect.poll(async () => (await ward.stats()).degraded, PATIENTLY).toBe(false);
    expect([await signalsOf(SCANNER), await signalsOf('192.0.2.1')]).toEqual([['secret_files'], ['secret_files']]);
  });

  it('a policy may refuse everybody but the allow list and certificate renewal', async () => {
    const { from, ward, unlock } = await lockedSite({ http: { outage: 'refuse', allow: ['192.0.2.1'] } });
    expect(await from(VISITOR).send()).toMatchObject({ status: 503, headers: { 'retry-after': '5' } });
    expect(await from(VISITOR).status('/.well-known/acme-challenge/token')).toBe(200);
    expect([await from('192.0.2.1').status(), await from(SCANNER).status()]).toEqual([200, 403]);
    unlock();
    await ward.flush();
    expect(await from(VISITOR).status()).toBe(200);
  });

  it('closing says what is lost', async () => {
    const { ward, warnings } = await lockedSite();
    await ward.close();
    expect(warnings.at(-1)).toMatchObject({ code: 'signals_dropped', message: expect.stringMatching(/^1 request/) });
  });

  it('a finding that waited does not undo a clear that follows', async () => {
    const { from, ward, unlock } = await lockedSite();
    unlock();
    await ward.clear(`ip:${SCANNER}`, OPS);
    await ward.flush();
    expect(await from(SCANNER).status()).toBe(200);
  });
});

it('the command line reaches a running app', async () => {
  const store = tempStore();
  const { from } = await openSite({ store, clock: Date.now, background: true });
  for (const [command, status] of [
    [['ban', SCANNER], 403],
    [['unban', SCANNER], 200],
    [['deny', '203.0.113.0/24'], 403],
    [['allow', SCANNER], 200],
  ]) {
    expect(await wardline([...command, '--store', store])).toMatchObject({ code: 0 });
    await expect.poll(() => from(SCANNER).status(), PATIENTLY).toBe(status);
  }
});
