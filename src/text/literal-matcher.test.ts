import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileLiterals, groupBit } from './literal-matcher.ts';

describe('compileLiterals', () => {
  it('finds literals that overlap or lie inside each other', () => {
    const find = compileLiterals([['she'], ['he'], ['hers'], ['his']]);
    expect(find('USHERS')).toBe(groupBit(0) | groupBit(1) | groupBit(2));
    expect(find('h-e')).toBe(0);
  });

  it('equals a search for each literal in turn, with any number of groups', () => {
    const unit = fc.constantFrom(...'abAB@`.\0é\uff0e');
    const groups = fc.array(fc.array(fc.string({ unit, maxLength: 4 }), { maxLength: 3 }), {
      maxLength: 40,
      size: 'max',
    });
    fc.assert(
      fc.property(groups, fc.string({ unit, maxLength: 40, size: 'max' }), (lists, text) => {
        const occurs = (literal: string) => text.toLowerCase().includes(literal.toLowerCase());
        const expected = lists.reduce((bits, list, index) => (list.some(occurs) ? bits | groupBit(index) : bits), 0);
        expect(compileLiterals(lists)(text)).toBe(expected);
      }),
      { numRuns: 300 },
    );
  });
});
