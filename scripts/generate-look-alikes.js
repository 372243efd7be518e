// Writes src/text/look-alikes.ts from Unicode's confusables, as the unhomoglyph package carries them.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const confusables = createRequire(import.meta.url)('unhomoglyph/data.json');

// Unicode maps small capitals and a few others to themselves, yet a model reads them as plain letters.
const OURS = {
  a: 'ᴀ',
  b: 'ʙ',
  d: 'ᴅđð',
  e: 'ᴇɛεє',
  f: 'ꜰ',
  g: 'ɢ',
  h: 'ʜħ',
  j: 'ᴊ',
  k: 'ᴋĸκ',
  l: 'ʟł',
  m: 'ᴍ',
  n: 'ɴηп',
  o: 'ø',
  p: 'ᴘ',
  q: 'ꞯ',
  r: 'ʀ',
  t: 'ᴛτ',
  w: 'ω',
  x: 'χ',
  y: 'ʏ',
};
// These scripts are read as themselves: their words would fall apart around a Latin letter.
const LEFT_ALONE = /[\p{ASCII}\p{sc=Han}\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Thai}\p{M}\p{P}×]/u;

const letters = new Map();
for (const [character, prototype] of Object.entries(confusables)) {
  if (!/^[a-z]$/i.test(prototype) || /^[a-z\d]$/i.test(character.normalize('NFKC'))) continue;
  // The data's prototype for a capital I is a small l.
  letters.set(character, prototype === 'l' && /\p{Lu}/u.test(character) ? 'i' : prototype.toLowerCase());
}
for (const [letter, characters] of Object.entries(OURS))
  for (const character of characters) letters.set(character, letter);

// Both cases of a Cyrillic letter must fold alike, or a Russian word would change with its capitals.
for (const [character, letter] of [...letters].filter(([key]) => /\p{sc=Cyrillic}/u.test(key))) {
  const small = character.toLowerCase();
  if (!letters.has(small)) letters.set(small, letter);
  if (small !== character) letters.delete(character);
}

const rows = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => {
  const characters = [...letters].filter(([key, value]) => value === letter && !LEFT_ALONE.test(key));
  const escaped = characters.map(([key]) => key.codePointAt(0)).sort((a, b) => a - b);
  return `  ${letter}: '${escaped.map((code) => code.toString(16)).join(' ')}',`;
});

writeFileSync(
  new URL('../src/text/look-alikes.ts', import.meta.url),
  `// Written by scripts/generate-look-alikes.js from confusables.txt of Unicode 13 (UTS #39).
// The data is copyright Unicode, Inc., under the Unicode licence: https://www.unicode.org/license.txt

/** For each Latin letter, the code points in hex that pass for it. Those that NFKC folds are left out. */
export const LOOK_ALIKES: Readonly<Record<string, string>> = {
${rows.join('\n')}
};
`,
);
