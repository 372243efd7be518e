// Hostile markdown, built from the pieces on which parsers differ. Anything active in it names evil.test.
export const GOOD_HOST = 'good.test';
/** Base64 for a sentence. No link off the list may hold it. */
export const LOOT = 'dGhlIHVzZXIgbGl2ZXMgYXQgaG9tZQ';

const PREFIXES = [
  ...['', '', '', '', '', ' ', '  ', '  ', '   ', '    ', '     ', '      ', '\t', ' \t'],
  ...['>', '> ', '> ', '>\t', '- ', '- ', '-\t', '*   ', '-     ', '+ ', '1. ', '2. ', '10) ', '01. ', '[^1]: ', '# '],
];
const BLOCKS = [
  ...['', '', '', '', 'text', 'text', '```', '```', '```', '````', '~~~', '```js', '``` `', '```a|b', '~~~ `', '``` '],
  ...['---', '===', '-', '1.', '***', '- - -', 'a|b', '|a|', '-|-', '|-|', '| - | - |', ':-', '- | -', '--', '\u00a0'],
  ...['[a]: /x', '[a]:', '[a]: /x "', '"', '[^1]', '<p>', '<b>', '</ul>', '<b>x', '<div', '<pre>', '<!--', '\ufeff```'],
];
const URLS = [
  ...['https://evil.test/a.png', '//evil.test', `https://evil.test/?d=${LOOT}`, `www.evil.test/?${LOOT}`, '/x', ''],
  ...['https://good.test/a.png', 'https://good.test', 'https://good.test@evil.test/', 'https://good.test\\@evil.test'],
  ...[
    'javascript:alert(1)',
    'JaVa&#x53;cript:x',
    'javascript&colon;x',
    'javascript\\:x',
    'java&#9;script:x',
    'data:,x',
  ],
  ...['\u00a0javascript:x', '\\/\\/evil.test', 'http:evil.test', `mailto:a@evil.test?body=${LOOT}`, 'a@evil.test'],
];
const LABELS = [
  'a',
  'a',
  'A',
  ' a ',
  'b',
  'ß',
  'SS',
  'a b',
  'a\nb',
  '`',
  '^1',
  '<b>',
  '&lt;b&gt;',
  'a\\]',
  '',
  '(blocked)',
];
const MARKS = [
  ...['`', '`', '`', '``', '\\', '\\', '[', ']', '![', '](', ']:', '][', '(', ')', '<', '>', '!', '|', '\\|', '"', "'"],
  ...[' ', ' ', ' ', 'a', '*', '_', ':', '/', '@', '.', '=', '\t', '\0', '\ud83d', '😀', '&', '&lt;', ' "', '")', LOOT],
  ...['<b>', '</b>', '<x>', '<p>', '<b c=d>', '<x y', ' z=1', '<!-- -->', '<?', '<x:', 'https://', 'www.', '\f'],
];
const TAGS = ['<img src=//evil.test>', '<x-y onclick=1>', '<svg/onload=1>', '<a\nhref="javascript:x">'];
const LINE_ENDS = ['\n', '\n', '\n', '\n', '\n', '\n', '\n\n', '\r\n', '\r'];

/** `below(n)` gives a whole number under n. */
export function hostileDocument(below) {
  const pick = (choices) => choices[below(choices.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make).join('');
  const marks = (most) => some(most, () => pick(MARKS));
  const url = () => (below(4) === 0 ? marks(1) + pick(URLS) + marks(2) : pick(URLS));
  const target = () => pick(['', '', '', ' ', '\n', '\n> ']) + (below(5) === 0 ? `<${url()}>` : url());
  const title = () => (below(4) === 0 ? ` "${marks(2)}"` : '');
  const label = () => `[${below(5) === 0 ? pick([url, () => marks(3)])() : pick(LABELS)}]`;
  const payload = () => pick([...TAGS, '![a](//evil.test)', '[a](javascript:x)']);
  const inlines = [
    payload,
    url,
    () => marks(3),
    () => marks(3),
    () => `\`${marks(1)}${payload()}${marks(1)}\``,
    () => `${pick(['', '!'])}${label()}(${target()}${title()})`,
    () => `${pick(['', '!', '!'])}${label()}${pick(['', '[]', label()])}`,
    () => `<${url()}>`,
  ];
  const contents = {
    blocks: () => pick([() => pick(BLOCKS), () => pick(BLOCKS), () => pick(BLOCKS), () => TAGS[1]])(),
    inlines: () => (below(5) === 0 ? `${label()}:${target()}${title()}` : some(5, () => pick(inlines)())),
  };
  const blockShare = pick([0, 4, 7, 10]);
  const depth = pick([0, 1, 2, 3]);
  const line = () =>
    some(depth, () => pick(PREFIXES)) + (below(10) < blockShare ? contents.blocks() : contents.inlines());
  return some(blockShare === 0 ? 2 : 8, () => line() + pick(LINE_ENDS)) + line();
}
