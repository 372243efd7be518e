import { describe, expect, it } from 'vitest';
import { Mentions } from '../../src/engine/privacy/mentions.ts';

const replaced = (subject, text) => new Mentions(subject).replace(text, 'X');

describe('a mention', () => {
  it.each([
    ['user:4', 'user:4', 'X'],
    ['user:4', 'ask user:4. Or (user:4), user:42', 'ask X. Or (X), user:42'],
    ['user:4', 'report:user:4:post:9', 'report:X:post:9'],
    ['user:4', '/profile?id=user%3A4&b=%20user%3A4', '/profile?id=X&b=%20X'],
    ['user:4', '{"a":"one\\nuser:4","user:4":1}', '{"a":"one\\nX","X":1}'],
    ['user:4', '[{"type":"user","id":4},{"type":"post","id":4}]', '[{"type":"user","id":"X"},{"type":"post","id":4}]'],
    ['user:a"b\\', JSON.stringify([JSON.stringify(['user:a"b\\'])]), '["[\\"X\\"]"]'],
    ['mail:a+b@example.com', 'to mail:a+b@example.com!', 'to X!'],
    ['ip:203.0.113.9', 'ip:203.0.113.9, 203.0.113.9:80, ::ffff:203.0.113.9.', 'X, X:80, ::ffff:X.'],
    ['ip:203.0.113.9', 'http://203.0.113.9/24', 'http://X/24'],
    [
      'ip:2001:db8::',
      'source:2001:DB8:0:0:1:2:3:4 [2001:db8::9]:80 ip:2001:db8:: 2001:db8::/64',
      'source:X [X]:80 X X',
    ],
    ['ip:::', 'from ip:::', 'from X'],
  ])('of %s is found in %s', (subject, text, expected) => {
    expect(replaced(subject, text)).toBe(expected);
  });

  it.each([
    ['user:4', 'user:42 user:4a user:4-b user:4.5 user:4_x user:4@x user:4é superuser:4 my.user:4 User:4'],
    ['user:4', '{ "spaced": 4.0, "of": "user:44" }'],
    ['ip:203.0.113.9', '203.0.113.90 1203.0.113.9 1.203.0.113.9 203.0.113.9.1'],
    ['ip:203.0.113.0', '203.0.113.0/24'],
    ['ip:2001:db8::', '2001:db8:0:1::9 2001:db8::/32 fe80:2001:db8::1 ip:2001:db8:1::'],
  ])('of %s is not found in %s', (subject, text) => {
    expect(replaced(subject, text)).toBe(text);
  });

  it('is not the start of another actor', () => {
    const actors = ['user:4', 'user:4:2', 'user:4 (admin)', 'api:user:4'];
    expect(actors.map((actor) => new Mentions('user:4').replaceActor(actor, 'X'))).toEqual([
      'X',
      'user:4:2',
      'X (admin)',
      'api:X',
    ]);
  });
});
