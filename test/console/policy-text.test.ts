import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editsBetween, linesOf, merged } from '../../console/pages/policy/lines.ts';
import { indentAfter, pathAt, tokensOf } from '../../console/pages/policy/yaml-lines.ts';

const texts = fc
  .array(fc.constantFrom('a', 'b', 'c', '  d', ''), { maxLength: 12 })
  .map((lines) => `${lines.join('\n')}\n`);

test('the edits between two texts turn the one into the other', () => {
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const lines = linesOf(before);
      for (const edit of editsBetween(before, after).toReversed())
        lines.splice(edit.start, edit.end - edit.start, ...edit.lines);
      expect(lines).toEqual(linesOf(after));
    }),
  );
});

test('a merge with no change, or with the same change, is that change', () => {
  fc.assert(
    fc.property(texts, texts, (base, mine) => {
      expect([merged(base, mine, base), merged(base, base, mine), merged(base, mine, mine)]).toEqual([
        mine,
        mine,
        mine,
      ]);
    }),
  );
});

test('changes to different places merge, and those that touch do not', () => {
  const base = 'a\nb\nc\nd\n';
  expect(merged(base, 'A\nb\nc\nd\n', 'a\nb\nd\ne\n')).toBe('A\nb\nd\ne\n');
  expect(merged(base, 'a\nB\nc\nd\n', 'a\nX\nc\nd\n')).toBeUndefined();
  expect(merged(base, 'a\nB\nc\nd\n', 'a\nb\nC\nd\n')).toBeUndefined();
  expect(merged(base, `${base}mine\n`, `${base}theirs\n`)).toBeUndefined();
});

test('colouring keeps every character, or the copy would slip from under the text area', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'ab1 :-#"\'\\[],\t😀') }), (line) => {
      expect(tokensOf(line).reduce((all, [, text]) => all + text, '')).toBe(line);
    }),
  );
  expect(tokensOf('  url: "a # b" # why').filter(([kind]) => kind !== 'plain')).toEqual([
    ['key', 'url'],
    ['string', '"a # b"'],
    ['comment', '# why'],
  ]);
});

test('the place of the caret follows the indentation', () => {
  const text = 'http:\n  # note\n  detectors:\n    headers: { mode: off }\n  \nai:';
  expect(pathAt(text, text.indexOf('mode'))).toEqual(['http', 'detectors', 'headers']);
  expect(pathAt(text, text.indexOf('\nai'))).toEqual(['http']);
  expect(indentAfter(text, text.indexOf('\n    headers'))).toBe('    ');
  expect(indentAfter(text, text.indexOf('\n  detectors'))).toBe('  ');
});
