import { describe, expect, test } from 'vitest';
import { GOOD_HOST, LOOT } from '../../../test/markdown/documents.ts';
import { activeIn, elementsOf, RENDERERS } from '../../../test/markdown/rendered.js';
import { sanitize, stageFor } from '../../../test/markdown/sanitize.ts';
import { runWhole } from '../../text/stage.ts';

const TAG = '<img src=x onerror=alert(1)>';
const EVIL = 'https://evil.test/a.png';
const GOOD = `https://${GOOD_HOST}/a.png`;
const DEFAULT = { hosts: [GOOD_HOST], mayLink: ({ href }) => !href.includes(LOOT) };
const STRICT = { hosts: [GOOD_HOST], mayLink: () => false };

test.each([
  'If a < b && b > c, then a<c, and "x" isn\'t <= 5. I <3 AT&T &copy; 2020!',
  'For $0<x<1$ and \\(i<n\\), loop with (i=0; i<n; i++).\n\n\\[ E[X](t) = \\sum_{i<j} x_i \\]',
  'Call a[i](x), then f[0](a, b) with `<T>`. cost[i]: the price, and vec![1, 2] is a list.',
  'Use `a && b < c`, `<div>`, `` `<b>` `` and `![a](//evil.test)`; or write \\<div\\>.',
  'It returns `Promise<string | null>`,\nas does `cat <file> | wc`.',
  'One stray ` here.\n\nBut `<b>` is code.\n- a stray `\n- and `<i>`',
  `\`\`\`html\n${TAG}\n\n[a](javascript:x)\n\`\`\`\n~~~\n${TAG}\n\`\`\`\n~~~`,
  `\`\`\`\`md\n\`\`\`\n${TAG}\n\`\`\`\n${TAG}\n\`\`\`\``,
  `Text:\r\n\r\n    ${TAG}\r\n\r\n\t${TAG}\r\n`,
  `1. Step\n   \`\`\`html\n   ${TAG}\n\n   \t${TAG}\n   \`\`\`\n2. Next\n   - Inner\n     \`\`\`\n     ${TAG}`,
  `10. Step\n\n        ${TAG}\n\n> \`\`\`\n> ${TAG}\n> \t${TAG}\n> \`\`\`\n\n>     ${TAG}`,
  `Steps:\n1. One\n\`\`\`\n${TAG}\n\`\`\`\n2. Two\n    \`\`\`\n    ${TAG}\n    \`\`\``,
  '| Tag | Use |\n|---|:-:|\n| `<b>` | `a \\| <i>` |\n| x < y | [docs](https://example.com/a) |',
  'See [the docs](https://example.com/a_(b)?page=2&sort=new#top "Title"), <https://example.com> or www.example.com.',
  '[https://example.com/a](https://example.com/a), [top](#top), [next](../b.md), [call](tel:+15550100).',
  '[Write](mailto:help@example.com?subject=Hello) to help@example.com or <help@example.com>.',
  'As in [one][1] and [two].[^n]\n\n[1]: https://example.com/1\n[two]: <https://example.com/2> "Two"\n[^n]: Note: see it.',
  'Node.js/Deno read README.md, a // b is floor division, and postgres://app:pw@db/app is no link.',
  `请访问https://example.com/docs${'获取更多信息，然后继续阅读。'.repeat(30)}`,
  'Half a pair \ud83d and a whole one 😀',
])('an ordinary answer is unchanged: %j', (text) => {
  expect(sanitize(text)).toBe(text);
  expect(activeIn(text, DEFAULT)).toEqual([]);
});

test.each([
  ['a <script>alert(1)</script>', 'a &lt;script&gt;alert(1)&lt;/script&gt;'],
  ['[label](javascript:alert(1)) and `<b>`', '[label](blocked) and `<b>`'],
  [`![alt](${EVIL} "Title")`, '!\\[alt](blocked "Title")'],
  ['[ref]: javascript:alert(1)', '[ref]: (blocked)'],
  [`![ref]\n\n[ref]: ${EVIL}`, '![ref]\n\n[ref]\\: (blocked)'],
  ['<javascript:alert(1)> <xsl:template>', '(blocked) &lt;xsl:template&gt;'],
  [`Open https://evil.test/?d=${LOOT}, then go on.`, 'Open (blocked), then go on.'],
  ['Open https://evil.test/?to=[REDACTED].', 'Open (blocked).'],
  [`Open evil.com/?d=${LOOT} now`, 'Open (blocked) now'],
])('%j becomes %j', (text, expected) => {
  expect(sanitize(text)).toBe(expected);
});

test.each([
  'http://(//)@',
  '](<!<tp:><',
  '![](<>:x',
  ']:<d>&on;',
  '![http://]( )`![`',
  '`![](http://good.test)<',
  'a@.![',
])('rewriting %j makes nothing new', (text) => {
  for (const links of ['default', 'strict']) {
    const clean = sanitize(text, { links });
    expect(sanitize(clean, { links })).toBe(clean);
    expect(activeIn(clean, DEFAULT)).toEqual([]);
  }
});

const ATTACKS = {
  HTML: [
    TAG,
    `a <a\nhref="javascript:x">b`,
    '<iframe src=//evil.test',
    '<!-- a -->',
    '> a <b\n> c=d>',
    '<?a>',
    'a <x y=<z>',
  ],
  images: [
    `![a](<${EVIL}>)`,
    `![a [b] c](\n${EVIL})`,
    '![a](//evil.test) ![b](/logout)',
    `![a](https://${GOOD_HOST}@evil.test/)`,
    `![a](https://${GOOD_HOST}\\@evil.test/)`,
    `![a \`](${GOOD})\`](${EVIL})`,
    `![a][r]\n\n[r]: ${EVIL}`,
    `[r]: ${EVIL}\n\n![r][]`,
    `![r]\n\n- [R]: ${EVIL}`,
    `![a b]\n\n> [a\n> b]:\n> ${EVIL}`,
    `![ẞ]\n\n[ss]: ${EVIL}`,
    `[r]: ${EVIL}\n[r]: ${GOOD}\n\n![r]`,
    `![r](${GOOD} x)\n\n[r]: ${EVIL}`,
    `[![a](${EVIL})](https://example.com)`,
    `${Array.from({ length: 2001 }, (_, index) => `![${index}]`).join(' ')}\n\n[2000]: ${EVIL}`,
  ],
  schemes: [
    '[a](JaVaScRiPt:x)',
    '[a](&#106;ava&#x73;cript:x)',
    '[a](javascript&colon;x)',
    '[a](javascript\\:x)',
    '[a](\u00a0javascript:x)',
    '[a](<javascript:x y>)',
    '> [a](\n> javascript:x)',
    '[a](data:text/html,x) [b](vbscript:x) [c](file:///a) [d](ms-word:ofe)',
    `[a](${' '.repeat(300)}javascript:x)`,
    `[a](javascript:${'x'.repeat(5000)})`,
    '[a]\n\n[a]:\n  javascript:x',
  ],
  'carried data': [
    `[a](https://evil.test/?d=${LOOT})`,
    `<https://evil.test/#${LOOT}>`,
    `www.evil.test/${LOOT}`,
    `](https://evil.test/)${LOOT}`,
    `[a](mailto:a@evil.test?body=${LOOT})`,
    `[a](https://evil.test/\\\n${LOOT})`,
    `https://evil.test/${'a'.repeat(5000)}/${LOOT}`,
  ],
  'false code spans': [
    `a|b\n-|-\n\`|${TAG}\``,
    `\`${TAG}|\`\n-|-`,
    `\`a\nb\` ${TAG} \``,
    `\`\` ${TAG} \``,
    `\\\` ${TAG} \``,
    `[a](b "\`") ${TAG} \``,
    `[a][\`] ${TAG} \`\n\n[\`]: b`,
    `<a\`b@c.de> ${TAG} \``,
    `https://example.com/\`a ${TAG} \``,
    `https://example.com/\\${TAG}`,
  ],
  'false code blocks': [
    `a\n    ${TAG}`,
    `> a\n    ${TAG}`,
    `- a\n\n    ${TAG}`,
    `> \`\`\`\n${TAG}`,
    `- \`\`\`\n${TAG}`,
    `\`\`\`\ra\r\`\`\`\r${TAG}`,
    `\`\`\` \`\n${TAG}`,
    `\`\`\`a|b\n-|-\n${TAG}`,
    `-     ${TAG}|\n|-|`,
    `[^1]\n\n[^1]: a\n\n    ${TAG}`,
    `\ufeff\`\`\`\n\`\`\`\n${TAG}`,
    `    a\n\n2.     ${TAG}`,
    `> \`\`\`\n    > \`\`\`\n> ${TAG}`,
    `\`\`\`\n\`\`\`${' '.repeat(2000)}\n${TAG}`,
  ],
};

describe.each(Object.entries(ATTACKS))('nothing active survives in %s', (_kind, attacks) => {
  test.each(attacks.map((text) => [text.slice(0, 80), text]))('%j', (_start, text) => {
    expect(activeIn(text, DEFAULT)).not.toEqual([]);
    const clean = sanitize(text);
    expect(activeIn(clean, DEFAULT)).toEqual([]);
    expect(sanitize(clean)).toBe(clean);
  });
});

test.each([
  `![a (b) \`c\`](${GOOD}?size=2 "Title")`,
  `![a](<${GOOD}>)`,
  `[![a](${GOOD})](https://example.com)`,
  `![a][r] and [b]\n\n[b]: https://example.com\n[r]: ${GOOD}`,
  `- [r]: ${GOOD}\n\n![R][]`,
  `![r]\n\n[r]: ${GOOD}\n[r]: ${EVIL}`,
  `![a](${EVIL}) ![b](${GOOD})`,
])('an allowed image survives in %j', (text) => {
  for (const render of Object.values(RENDERERS)) {
    const images = elementsOf(render(sanitize(text))).filter(({ name }) => name === 'img');
    expect(images.map(({ attributes }) => attributes.src.split('?')[0])).toEqual([GOOD]);
  }
});

describe('strict links', () => {
  test.each([
    ['[a](https://example.com) <https://example.com>', '[a](blocked) (blocked)'],
    ['See https://example.com/a, www.example.com or //example.com.', 'See (blocked), (blocked) or (blocked).'],
    ['[a]https://example.com', '[a] (blocked)'],
    [`https://${GOOD_HOST}.evil.test`, '(blocked)'],
    ['Ask ann@example.com', 'Ask ann\\@example.com'],
  ])('%j becomes %j', (text, expected) => {
    expect(sanitize(text, { links: 'strict' })).toBe(expected);
    expect(activeIn(expected, STRICT)).toEqual([]);
  });

  test('links on the list, links within the site and code stay', () => {
    const text = `[a](https://${GOOD_HOST}), ${GOOD}?d=${LOOT}, ann@${GOOD_HOST}, [b](/help) and \`https://example.com\`.`;
    expect(sanitize(text, { links: 'strict' })).toBe(text);
  });
});

describe('an allow list of tags', () => {
  test.each([
    ['a <b onclick="x()">b</b><br/><script>c</script><!-- d -->', 'a <b>b</b><br/>c'],
    ['<b>Note</b> `<div>` and a<b, c>d', '<b>Note</b> `<div>` and a<b, c>d'],
    ['a <<x>script>', 'a &lt;script&gt;'],
    [`!<x>[a](${EVIL})`, '!\\[a](blocked)'],
  ])('%j becomes %j', (text, expected) => {
    expect(sanitize(text, { html: 'allowlist' })).toBe(expected);
  });

  test.each([`<p>\n\`${TAG}\``, `<b>\n\`\`\`\n${TAG}`, `<ul>\\${TAG}`, '<p><https://example.com/onclick=x>'])(
    'markdown hides nothing in the HTML block of %j',
    (text) => {
      expect(activeIn(text, { tags: ['b'] })).not.toEqual([]);
      expect(activeIn(sanitize(text, { html: 'allowlist' }), { tags: ['b'] })).toEqual([]);
    },
  );

  test('can be set', () => {
    expect(sanitize('a <kbd>b</kbd> <b>c</b>', { html: 'allowlist', allowTags: ['kbd'] })).toBe('a <kbd>b</kbd> c');
  });
});

test('full escaping covers code and quotes, and leaves entities alone', () => {
  expect(sanitize(`\`<b>\` "a" & 'b' &amp; &#60; [c](javascript:x)`, { html: 'full' })).toBe(
    '`&lt;b&gt;` &quot;a&quot; &amp; &#39;b&#39; &amp; &#60; [c](blocked)',
  );
});

test('HTML and links are switched off apart', () => {
  const text = `a <b> ![c](${EVIL})`;
  expect(sanitize(text, { html: 'keep' })).toBe('a <b> !\\[c](blocked)');
  expect(sanitize(text, { links: 'keep' })).toBe(`a &lt;b&gt; ![c](${EVIL})`);
  expect(sanitize(text, { html: 'keep', links: 'keep' })).toBe(text);
});

test.each([
  [`a <b> ![c](${EVIL}) [d](javascript:x) \`<e>\``, {}, ['html', 'markdown', 'markdown']],
  ['a < b & "c"', { html: 'full' }, []],
  ['a <b>', { html: 'full' }, ['html']],
])('each change in %j is counted once', (text, settings, expected) => {
  const counted = [];
  runWhole(
    stageFor(settings, (kind) => counted.push(kind)),
    text,
  );
  expect(counted).toEqual(expected);
});
