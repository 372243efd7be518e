import { expect, test } from 'vitest';
import { createFolder } from './fold.ts';

const fold = createFolder({
  nfkc: true,
  invisibles: true,
  controls: true,
  case: true,
  lookAlikes: true,
  accents: true,
});

test('a span of the copy leads back to whole characters of the original', () => {
  const text = 'É\u200b ﬃ𝐱!';
  const copy = fold(text);
  const sourceOf = (start, end) => text.slice(...Object.values(copy.source({ start, end })));
  expect(copy.text).toBe('e ffix!');
  expect([sourceOf(0, 1), sourceOf(3, 4), sourceOf(2, 6), sourceOf(6, 7)]).toEqual(['É', 'ﬃ', 'ﬃ𝐱', '!']);
});

test('a copy may grow to several times the original', () => {
  const copy = fold('ﬃ'.repeat(100));
  expect(copy.text).toBe('ffi'.repeat(100));
  expect(copy.source({ start: 299, end: 300 })).toEqual({ start: 99, end: 100 });
});

test('both cases of a Cyrillic letter fold alike', () => {
  const alphabet = 'абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє';
  expect(fold(alphabet.toUpperCase()).text).toBe(fold(alphabet).text);
});

test.each(['निर्देश', '지시', '指令', '\ud800'])('%j is left as it is', (text) => {
  expect(fold(text).text).toBe(text);
});
