import { describe, expect, test } from 'vitest';
import { STORES } from '../support/stores.ts';
import { openForum } from './forum.ts';

describe.each(STORES)('related accounts on $kind', ({ create }) => {
  const open = async (options) =>
    openForum({ context: { keep: ['address', 'device'] } }, { ...(await create()), ...options });

  test('a device says more than an address, and an address less as time parts its users', async () => {
    const { login, related, clock } = await open();
    await login(5, { peer: '203.0.113.5' });
    clock.pass('14d');
    await login(1, { peer: '203.0.113.5', device: 'laptop' });
    await login(1, { peer: '2001:db8::1', device: 'phone' });
    await login(1, { peer: '203.0.113.1' });
    await login(2, { peer: '2001:db8::2', device: 'phone' });
    await login(3, { peer: '198.51.100.1', device: 'laptop' });
    await login(4, { peer: '::ffff:203.0.113.1' });
    await login(6, { peer: '198.51.100.1' });
    expect((await related('user:1')).accounts).toEqual([
      { subject: 'user:2', strength: 0.95, addresses: 1, devices: 1 },
      { subject: 'user:3', strength: 0.9, addresses: 0, devices: 1 },
      { subject: 'user:4', strength: 0.5, addresses: 1, devices: 0 },
      { subject: 'user:5', strength: 0.125, addresses: 1, devices: 0 },
    ]);
    expect(await related('user:1', { limit: 1 })).toMatchObject({ accounts: [{}], truncated: true });
    clock.pass('90d');
    expect((await related('user:1')).accounts).toEqual([]);
  });

  test('an address that many share links nobody', async () => {
    const { login, related } = await open();
    for (let id = 1; id <= 8; id++) await login(id, { peer: '203.0.113.1' });
    expect((await related('user:1')).accounts).toHaveLength(7);
    await login(9, { peer: '203.0.113.1' });
    expect(await related('user:1')).toEqual({ accounts: [], crowded: 1, truncated: false });
  });

  test('nor does a missing, empty, private or proxy address, or a placeholder for a device', async () => {
    const { login, related } = await open({
      trustProxy: '198.51.100.7',
      policy: { http: { judgePrivateAddresses: true } },
    });
    const peers = [undefined, '', 'unknown', '0.0.0.0', '::1', '10.1.2.3', '198.51.100.7', '104.16.0.1'];
    const devices = ['', 'undefined', '00000000-0000-0000-0000-000000000000'];
    for (const id of [1, 2]) {
      for (const peer of peers) await login(id, { peer });
      for (const device of devices) await login(id, { device });
    }
    expect(await related('user:1')).toEqual({ accounts: [], crowded: 0, truncated: false });
  });

  test('many addresses are cut short, and do not crowd out a device', async () => {
    const { login, related, clock } = await open();
    for (const id of [1, 2]) await login(id, { device: 'laptop' });
    clock.pass('1h');
    await Promise.all(Array.from({ length: 60 }, (_, last) => login(1, { peer: `203.0.113.${last}` })));
    expect(await related('user:1')).toMatchObject({ accounts: [{ subject: 'user:2' }], truncated: true });
  });
});
