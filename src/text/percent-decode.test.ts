import { unescape as lenientDecode } from 'node:querystring';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formDecode, percentDecode } from './percent-decode.ts';

describe('percentDecode', () => {
  it.each([
    ['/caf%C3%A9', '/café'],
    ['a+b%2Bc', 'a+b+c'],
    ['%252e', '%2e'],
    ['100% %zz %4', '100% %zz %4'],
    ['%%41', '%A'],
    ['%ff%41', '\ufffdA'],
    ['%c0%ae', '\ufffd\ufffd'],
  ])('reads %s as %s', (text, decoded) => {
    expect(percentDecode(text)).toBe(decoded);
  });

  it('undoes encodeURIComponent', () => {
    fc.assert(fc.property(fc.string({ unit: 'binary' }), (text) => percentDecode(encodeURIComponent(text)) === text));
  });

  it('agrees with the lenient decoder of Node on broken input', () => {
    const unit = fc.constantFrom('%', '%2', '%25', '%41', '%c3', '%A9', '%e2', '%82', '%ff', '%00', 'e', '/', '+');
    const broken = fc.string({ unit, maxLength: 20 });
    fc.assert(
      fc.property(broken, (text) => percentDecode(text) === lenientDecode(text)),
      { numRuns: 1000 },
    );
  });
});

describe('formDecode', () => {
  it('reads a plus sign as a space, and an encoded one as itself', () => {
    expect(formDecode('C%2B%2B+books')).toBe('C++ books');
  });
});
