import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GOOD_HOST, hostileDocument, LOOT } from '../../../test/markdown/documents.ts';
import { activeIn, holdsRawHtml } from '../../../test/markdown/rendered.js';
import { sanitize, stageFor, streamed } from '../../../test/markdown/sanitize.ts';

const documents = fc
  .infiniteStream(fc.noBias(fc.nat()))
  .map((numbers) => hostileDocument((limit) => numbers.next().value % limit));
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
const withoutLoot = ({ host, href }) => host !== 'evil.test' || !href.includes(`?d=${LOOT}`);

describe.each([
  [{}, { mayLink: withoutLoot }],
  [{ links: 'strict' }, { mayLink: ({ href }) => href.startsWith('mailto:') && href.endsWith(`@${GOOD_HOST}`) }],
  [{ html: 'allowlist' }, { mayLink: withoutLoot, tags: ['b'] }],
  [{ html: 'full' }, { mayLink: withoutLoot }],
])('hostile documents under %j', (settings, permitted) => {
  test('give the same output for any split', () => {
    const same = (text, chunks) => {
      expect(streamed(text, chunks, settings).join('')).toBe(sanitize(text, settings));
    };
    fc.assert(fc.property(documents, sizes, same), { numRuns: 1000 });
  });

  test('render nothing active, and need no second cleaning', () => {
    const inert = (text) => {
      const clean = sanitize(text, settings);
      expect(activeIn(clean, { hosts: [GOOD_HOST], ...permitted })).toEqual([]);
      if (settings.html !== 'allowlist') expect(holdsRawHtml(clean)).toBe(false);
      expect(sanitize(clean, settings)).toBe(clean);
    };
    fc.assert(fc.property(documents, inert), { numRuns: 150 });
  });
});

test.each([
  'a `<img src=x onerror=alert(1)>` b',
  '![a](https://good.test.evil.test/a.png)',
  '[a] ![b]\n\n[a]: javascript:x\n[b]: https://evil.test/a.png',
  '```\n<script>\n```\n<script>',
  '[a]: https://evil.test\n\n![a][b] c',
  '<script] a',
  '<scripthttps://example.com a',
  '`<script>|`\n-|- no table',
  '[a]: https://evil.test\n\n![a](https://good.test/a.png "https://example.com") b',
  `see https://evil.test/?d=${LOOT} now`,
])('every prefix of %j that has left is inert', (text) => {
  let shown = '';
  for (const piece of streamed(text, [1]).filter(Boolean)) {
    shown += piece;
    expect(activeIn(shown, { mayLink: withoutLoot })).toEqual([]);
  }
});

function mostHeld(text) {
  const stage = stageFor();
  let held = 0;
  let most = 0;
  for (const char of text) {
    held += char.length - stage.push(char).length;
    most = Math.max(most, held);
  }
  return most;
}

test('prose waits for the end of a word at most, and code in a fence does not wait', () => {
  expect(mostHeld('Plain prose flows, word by word.\n\n- So does a list!\n'.repeat(20))).toBeLessThanOrEqual(6);
  expect(mostHeld('没有空格的文字也一样。'.repeat(50))).toBeLessThanOrEqual(1);
  expect(mostHeld('a'.repeat(1000))).toBeLessThanOrEqual(72);
  expect(mostHeld(`\`\`\`\n${'<a href="https://evil.test">`['.repeat(200)}`)).toBeLessThanOrEqual(3);
});

test('a surrogate pair is never split', () => {
  for (const html of ['escape', 'full']) {
    expect(streamed('😀 a😀\n```\n😀', [1], { html }).every((piece) => piece.isWellFormed())).toBe(true);
  }
});

test.each(['`', '`a|b`', '![', '[a](', '[a]: ', '[a](<', '<a ', '<a:', 'https://', '```', '> ', '```\n```'])(
  'what follows an open %j is held within bounds, and alike for any split',
  (opening) => {
    for (const filler of ['a', ' ', 'a ', '`', '-']) {
      const text = `${opening}${filler.repeat(12_000 / filler.length)} end.\n`;
      const pieces = streamed(text, [7]);
      expect(pieces.join('')).toBe(sanitize(text));
      expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(10_000);
    }
  },
);

test.each(['[', '](', '![a]', '`', '>', '<', '- ', '//a.b[', '\ud800'])(
  'a flood of %j ends, with what follows it cleaned',
  (unit) => {
    expect(sanitize(`${unit.repeat(100_000)}\n\n<script>`).slice(-14)).toBe('&lt;script&gt;');
  },
);
