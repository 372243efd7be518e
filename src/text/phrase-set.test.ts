import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compilePhrases } from './phrase-set.ts';

it('finds the shortest accepted phrase, as trying each would', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\uffff'), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.array(text), text, fc.nat(2), fc.nat(4), (phrases, given, start, refused) => {
      const ends = phrases.filter((phrase) => given.startsWith(phrase, start)).map((phrase) => start + phrase.length);
      const shortest = ends.filter((end) => end !== refused).sort()[0] ?? -1;
      expect(compilePhrases(phrases)(given, start, (end) => end !== refused)).toBe(shortest);
    }),
    { numRuns: 1000 },
  );
});
