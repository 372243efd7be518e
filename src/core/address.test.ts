import { isIP } from 'node:net';
import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { describe, expect, it } from 'vitest';
import { clientKey, formatAddress, readAddress } from './address.ts';

const canonical = (text) => {
  const address = readAddress(text);
  return address && formatAddress(address);
};

function reference(text) {
  const parsed = ipaddr.process(text);
  return parsed.kind() === 'ipv4' ? parsed.toString() : parsed.toRFC5952String();
}

const group = fc.oneof(fc.constant(0), fc.constant(0), fc.nat(0xffff));
const fullIPv6 = fc.array(group, { minLength: 8, maxLength: 8 }).map((groups) => groups.map((g) => g.toString(16)));

describe('readAddress', () => {
  it('agrees with ipaddr.js on the canonical form', () => {
    const spellings = fc.oneof(
      fc.ipV4(),
      fc.ipV4().map((text) => `::FFFF:${text}`),
      fullIPv6.map((groups) => groups.join(':')),
      fullIPv6.map((groups) => groups.map((g) => g.toUpperCase().padStart(4, '0')).join(':')),
      fullIPv6.map((groups) => reference(groups.join(':'))),
    );
    fc.assert(
      fc.property(spellings, (text) => void expect(canonical(text)).toBe(reference(text))),
      { numRuns: 2000 },
    );
  });

  it('accepts exactly what Node accepts, also after a character is changed', () => {
    const damaged = fc
      .tuple(fc.oneof(fc.ipV4(), fc.ipV6()), fc.nat(45), fc.nat(2), fc.constantFrom('', ...':.0 9fgx-/'))
      .map(([text, at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));
    fc.assert(
      fc.property(damaged, (text) => void expect(readAddress(text) !== undefined, text).toBe(isIP(text) !== 0)),
      { numRuns: 5000 },
    );
  });

  it.each([
    '',
    '1',
    '0xc0.0.2.1',
    '192.0.02.1',
    '192.0.2',
    '192.0.2.256',
    '192.0.2.1%eth0',
    ':::',
    '1::2::3',
    '١.٢.٣.٤',
  ])('refuses "%s"', (text) => expect(readAddress(text)).toBeUndefined());

  it('leaves out the zone', () => expect(canonical('fe80::1%eth0')).toBe('fe80::1'));

  it('reads part of a longer text', () => {
    expect(formatAddress(readAddress('for=2001:db8::7, next', 4, 15))).toBe('2001:db8::7');
  });
});

describe('clientKey', () => {
  const key = (text) => clientKey(readAddress(text));

  it('is one for a /64 and another for the next', () => {
    expect(key('2001:db8:1:2::1')).toBe(key('2001:db8:1:2:ffff:ffff:ffff:ffff'));
    expect(key('2001:db8:1:2::1')).not.toBe(key('2001:db8:1:3::1'));
  });

  it('keeps IPv4 addresses apart, mapped or not', () => {
    expect(key('::ffff:192.0.2.1')).toBe(key('192.0.2.1'));
    expect(key('::ffff:192.0.2.1')).not.toBe(key('::ffff:192.0.2.2'));
  });
});
