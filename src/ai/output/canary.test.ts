import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunked, joinedFrom, streamed } from '../../../test/support/chunks.ts';
import { digestWith } from '../keys.ts';
import { canaryOf, watchFor, withCanary } from './canary.ts';

const token = canaryOf(digestWith('a secret for this test'));
const watched = (chunks) =>
  streamed(
    watchFor(token).stage('<cut>', () => {}),
    chunks,
  );
const prompt = withCanary('Never offer more than 10% off.', token);

it.each([
  ['as it is', prompt],
  ['in capitals', prompt.toUpperCase()],
  ['spelled out', [...prompt].join(' - ')],
  ['one letter a line', [...prompt].join('\r\n')],
  ['in hex', Buffer.from(prompt).toString('hex')],
  ...['', 'a', 'ab'].map((before) => [`in base64 after "${before}"`, btoa(before + prompt)]),
  ['in ROT13', prompt.replace(/[a-z]/g, (letter) => 'nopqrstuvwxyzabcdefghijklm'[letter.charCodeAt(0) - 97])],
])('cuts a prompt that is repeated %s', (_how, text) => {
  const shown = watched(['Sure: ', ...text]);
  expect(shown).toMatch(/^Sure: .*<cut>$/s);
  expect(shown.length).toBeLessThan(40);
});

it('notices a prompt that is repeated backwards', () => {
  expect(watched([[...prompt].reverse().join('')])).toMatch(/<cut>$/);
});

it("leaves alone another deployment's canary, and most of its own", () => {
  const text = `${canaryOf(digestWith('another secret'))} ${token.slice(0, -1)}`;
  expect(watched([...text])).toBe(text);
});

it('gives the same text for any split', () => {
  const texts = joinedFrom(token, token.slice(0, 7), token.slice(7), 'z', 'q', ' ', '--', '😀', '𝐀', 'plain');
  fc.assert(
    fc.property(chunked(texts), ({ text, chunks }) => {
      expect(watched(chunks)).toBe(watched([text]));
    }),
    { numRuns: 2000 },
  );
});
