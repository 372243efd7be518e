import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compilePathTable } from './path-table.ts';

const table = compilePathTable([
  ['anywhere', 'a/b  c/*/d'],
  ['root', '/e'],
  ['end', 'f$ *.g$'],
]);

describe('compilePathTable', () => {
  it.each([
    ['x/a/b/y', [{ label: 'anywhere', start: 1, end: 3 }]],
    ['c/x/d', [{ label: 'anywhere', start: 0, end: 3 }]],
    ['e/x', [{ label: 'root', start: 0, end: 1 }]],
    ['x/y.g', [{ label: 'end', start: 1, end: 2 }]],
    ['a/bb', []],
    ['x/e', []],
    ['f/x', []],
  ])('finds the entries in %s', (path, hits) => {
    expect(table.find(path.split('/'))).toEqual(hits);
  });

  it('lists a literal for every hit', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...'abcdefx', 'x.g')), (segments) => {
        fc.pre(table.find(segments).length > 0);
        return table.literals.some((literal) => segments.join('/').includes(literal));
      }),
    );
  });
});
