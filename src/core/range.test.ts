import { BlockList } from 'node:net';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatAddress, readAddress } from './address.ts';
import { parseRange } from './range.ts';
import { RangeMap } from './range-map.ts';

const range = (text) => parseRange(text, 'range');
const holds = (text, address) => new RangeMap().set(range(text), true).find(readAddress(address)) === true;

describe('parseRange', () => {
  it.each([
    ['203.0.113.9', '203.0.113.9'],
    [' ip:203.0.113.9/32 ', '203.0.113.9'],
    ['203.0.113.77/24', '203.0.113.0/24'],
    ['::ffff:203.0.113.0/120', '203.0.113.0/24'],
    ['203.0.113.*', '203.0.113.0/24'],
    ['192.168.*', '192.168.0.0/16'],
    ['10.*.1.1', '10.*.1.1'],
    ['0.0.0.0/0', '0.0.0.0/0'],
    ['2001:DB8:1:2::9', '2001:db8:1:2::/64'],
    ['2001:db8::9/128', '2001:db8::9/128'],
    ['2001:db8:*', '2001:db8::/32'],
  ])('spells %s as %s', (given, text) => expect(range(given).text).toBe(text));

  it.each([
    '',
    '203.0.113.0/33',
    '203.0.113.0/',
    '203.0.113.0/-1',
    '203.0.113.0/2e1',
    '1.2.3.4/8/8',
    '1.2*',
    '::/129',
    7,
  ])('refuses %j, naming the field', (given) =>
    expect(() => range(given)).toThrow(expect.objectContaining({ code: 'invalid_input', field: 'range' })),
  );
});

describe('RangeMap', () => {
  it.each([
    ['ipv4', fc.ipV4(), 32],
    ['ipv6', fc.ipV6().map((text) => `2${formatAddress(readAddress(text)).replace(/^[\da-f]*/, '001')}`), 128],
  ])("agrees with Node's BlockList on %s", (family, addresses, bits) => {
    const valid = addresses.filter((text) => readAddress(text) !== undefined && text.includes(':') === (bits === 128));
    fc.assert(
      fc.property(valid, fc.nat(bits), fc.nat(bits - 1), (base, prefix, bit) => {
        const address = readAddress(base);
        const word = `w${3 - (bit >> 5)}`;
        const neighbour = formatAddress({ ...address, [word]: address[word] ^ (1 << bit) });
        const list = new BlockList();
        list.addSubnet(base, prefix, family);
        expect(holds(`${base}/${prefix}`, neighbour)).toBe(list.check(neighbour, family));
      }),
      { numRuns: 500 },
    );
  });

  it('matches a wildcard in the middle', () => {
    expect(holds('10.*.1.1', '10.200.1.1')).toBe(true);
    expect(holds('10.*.1.1', '10.200.1.2')).toBe(false);
  });

  it('keeps the two families apart', () => {
    expect(holds('0.0.0.0/0', '2001:db8::1')).toBe(false);
    expect(holds('::/0', '192.0.2.1')).toBe(false);
  });

  it('looks further when a value is not accepted, and forgets what is deleted', () => {
    const map = new RangeMap().set(range('192.0.2.0/24'), 'expired').set(range('192.0.0.0/16'), 'current');
    const address = readAddress('192.0.2.1');
    expect(map.find(address, (value) => value !== 'expired')).toBe('current');
    map.delete(range('192.0.0.0/16'));
    expect(map.find(address, (value) => value !== 'expired')).toBeUndefined();
  });
});
