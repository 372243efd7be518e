import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pathOf, rawPathOf } from './url-path.ts';

describe('pathOf', () => {
  it.each([
    ['/Docs/intro/?page=2', '/Docs/intro/'],
    ['/a#b?c', '/a'],
    ['http://user@example.com:8080/a/b?c', '/a/b'],
    ['https://example.com?x=/y', '/'],
    ['//a///b', '/a/b'],
    ['/a/./b/../c', '/a/c'],
    ['/a/b/..', '/a/'],
    ['/../../a', '/a'],
    ['/a/%2e%2e%2fb', '/b'],
    ['/a;jsessionid=1/b;v=2', '/a/b'],
    ['/a/..;/b', '/b'],
    ['/a\\b%5Cc', '/a/b/c'],
    ['/C%2B%2B+x%3Fy%252e', '/C+++x?y%2e'],
    ['/%zz%ff', '/%zz\ufffd'],
    ['/.well-known/security.txt', '/.well-known/security.txt'],
    ['', '/'],
    ['*', '/*'],
  ])('reads %s as %s', (url, path) => {
    expect(pathOf(url)).toBe(path);
  });

  const target = fc.string({ unit: fc.constantFrom(...'//..aB;\\?#%', '%2e', '%2F'), maxLength: 12 });

  it('gives a plain path what the full normalisation would', () => {
    // An absolute-form target always takes the long way.
    fc.assert(
      fc.property(target, (rest) => pathOf(`/${rest}`) === pathOf(`http://example.com/${rest}`)),
      { numRuns: 3000 },
    );
  });

  it('always gives a rooted path with no empty or dot segment', () => {
    fc.assert(
      fc.property(fc.oneof(target, fc.string({ unit: 'binary' })), (url) => {
        expect(pathOf(url)).toMatch(/^\//);
        expect(pathOf(url)).not.toMatch(/\/\/|\\|\/\.\.?(\/|$)/);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('rawPathOf', () => {
  it('leaves the path as it was sent', () => {
    expect(rawPathOf('http://example.com//a/%2e%2e;x?b')).toBe('//a/%2e%2e;x');
  });
});
