import { expect, it } from 'vitest';
import { parseSubject } from './subject.ts';

it.each([
  ['user:42', 'user:42'],
  [{ type: 'user', id: 42 }, 'user:42'],
  [{ type: 'user', id: 2n ** 64n }, 'user:18446744073709551616'],
  ["team:O'Brien & Søn: west", "team:O'Brien & Søn: west"],
  ['ip:::ffff:203.0.113.9', 'ip:203.0.113.9'],
  ['IP:203.0.113.9', 'ip:203.0.113.9'],
  ['ip:2001:0DB8:1:2:aaaa::1', 'ip:2001:db8:1:2::'],
  ['ip:2001:db8:1:2::/64', 'ip:2001:db8:1:2::'],
])('stores %o as %s', (given, subject) => expect(parseSubject(given)).toBe(subject));

it.each([
  ['42', 'is not a subject'],
  ['user:', 'is not a subject'],
  [':42', 'is not a subject'],
  [42, 'is not a subject'],
  [undefined, 'is not a subject'],
  [{ type: 'a:b', id: 'c' }, 'is not a subject'],
  [{ type: 'user' }, 'subject.id: is required'],
  [{ type: 'user', id: 2 ** 53 }, 'subject.id: expected a name'],
  ['user:undefined', 'looks like a missing id'],
  ['user:[object Object]', 'looks like a missing id'],
  ['user:a\nb', 'control or broken character'],
  ['user:\ud800', 'control or broken character'],
  [`user:${'x'.repeat(300)}`, 'limit of 256'],
  ['203.0.113.9', 'Write ip:203.0.113.9'],
  ['fe80::1', 'Write ip:fe80::1'],
  ['ip:203.0.113', 'is not an IPv4 or IPv6 address'],
  ['ip:203.0.113.0/24', 'A range belongs on the allow or deny list'],
])('refuses %o', (given, message) => expect(() => parseSubject(given)).toThrow(message));
