import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cutAt } from '../fixtures/lines.ts';
import { LineSplitter } from './line-splitter.ts';

const LIMIT = 6;

function split(chunks: readonly Buffer[]): string[] {
  const lines: string[] = [];
  const splitter = new LineSplitter(LIMIT, {
    onLine: (line, hasEnding) => lines.push(hasEnding ? line : `${line} (no ending)`),
    onLongLine: (start) => lines.push(`${start} (long)`),
  });
  for (const chunk of chunks) splitter.write(chunk);
  splitter.end();
  return lines;
}

it('splits at every kind of line ending, and keeps only the start of a long line', () => {
  const text = `a\nb\r\nc\r\n\n123456\r1234567\n${'\0'.repeat(20)}d\xe9`;
  expect(split([Buffer.from(text, 'latin1')])).toEqual([
    'a',
    'b',
    'c',
    '',
    '123456',
    '123456 (long)',
    'd\xe9 (no ending)',
  ]);
});

it('gives the same lines for any split into chunks', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\r\n\0é', 'ab', 'cde'), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(text, fc.array(fc.nat()), (content, positions) => {
      const bytes = Buffer.from(content);
      expect(split(cutAt(bytes, positions))).toEqual(split([bytes]));
    }),
    { numRuns: 500 },
  );
});
