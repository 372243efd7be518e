import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compilePathPatterns, liesWithin } from './path-pattern.ts';

describe('compilePathPatterns', () => {
  it.each([
    ['api/*/login', '/api/v1/login', true],
    ['api/*/login', '/api/login', false],
    ['api/*/login', '/api/v1/x/login', false],
    ['abc/*', '/xyz/1', false],
    ['abc/*', '/abc/', false],
    ['password', '/password/reset', true],
    ['password', '/passwords', false],
    ['password', '/my/password', false],
    ['/phpMyAdmin/', '/PHPmyadmin', true],
    ['/**/secret', '/secret', true],
    ['/**/secret', '/a/b/secret/c', true],
    ['/files/**', '/files', true],
    ['/**/*.php', '/a/index.php', true],
    ['/**/*.php', '/a/index.phps', false],
    ['/caf%C3%A9', '/CAFÉ/menu', true],
    ['/a.b', '/axb', false],
    ['/', '/anything', true],
  ])('%s on %s is %s', (pattern, path, matches) => {
    expect(compilePathPatterns([pattern])(path)).toBe(matches);
  });

  it('finishes on a pattern that would stall a backtracking matcher', () => {
    const matches = compilePathPatterns([`${'/**/a'.repeat(20)}/b`, `/${'*a'.repeat(20)}*b`]);
    expect(matches('/a'.repeat(8000))).toBe(false);
    expect(matches(`/${'a'.repeat(16_000)}`)).toBe(false);
  });

  it('equals the same patterns as regular expressions', () => {
    const pathFrom = (...names: string[]) =>
      fc.array(fc.constantFrom(...names), { maxLength: 5 }).map((parts) => parts.map((part) => `/${part}`).join(''));
    const sourceOf = (part: string) => (part === '**' ? '(/[^/]+)*' : `/(?=[^/])${part.replaceAll('*', '[^/]*')}`);
    const expressionOf = (pattern: string) =>
      new RegExp(`^${pattern.split('/').filter(Boolean).map(sourceOf).join('')}(/|$)`, 'i');
    const patterns = fc.array(pathFrom('a', 'B', 'ab', '*', '**', 'a*', '*b', 'a*a', '*a*b*'), { maxLength: 2 });

    fc.assert(
      fc.property(patterns, pathFrom('a', 'b', 'AB', 'aa', 'ba', 'aba'), (list, path) => {
        expect(compilePathPatterns(list)(path)).toBe(list.some((pattern) => expressionOf(pattern).test(path)));
      }),
      { numRuns: 1000 },
    );
  });
});

describe('liesWithin', () => {
  const open = compilePathPatterns(['/open']);

  it.each([
    ['/open/a?b=../..', true],
    ['//open;v=1/a/../b', true],
    ['/open/../admin', false],
    ['/open/..%2fadmin', false],
    ['/admin/../open', false],
    ['/admin/..%2fopen/a', false],
  ])('%s is %s', (url, within) => {
    expect(liesWithin(url, open)).toBe(within);
  });
});
