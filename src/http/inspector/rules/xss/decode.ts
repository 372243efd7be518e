// The named entities that stand for syntax. The others cannot change what a text does.
const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    amp: '&',
    colon: ':',
    semi: ';',
    comma: ',',
    period: '.',
    equals: '=',
    plus: '+',
    sol: '/',
    bsol: '\\',
    grave: '`',
    lpar: '(',
    rpar: ')',
    lsqb: '[',
    rsqb: ']',
    lbrack: '[',
    rbrack: ']',
    tab: '\t',
    newline: '\n',
  }),
);

const ENTITY = /&(?:#x([\da-f]+);?|#(\d+);?|([a-z]{2,7});|(lt|gt))/gi;
const SCRIPT_ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]+)\}|([01]?[0-7]{2}))/gi;
const STYLE_ESCAPE = /\\(?:([\da-f]{1,6})\s?|(.))/gi;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const UTF7_RUN = /\+(A[A-Za-z\d/]{2,})-?/g;

export function decodeEntities(text: string): string {
  return text.replace(ENTITY, (entity, hex?: string, decimal?: string, name?: string, legacy?: string) => {
    if (hex !== undefined || decimal !== undefined) return characterOf(Number(decimal ?? `0x${hex}`));
    return NAMED.get((name ?? legacy ?? '').toLowerCase()) ?? entity;
  });
}

export function decodeScriptEscapes(text: string): string {
  return text.replace(SCRIPT_ESCAPE, (_, byte?: string, unit?: string, point?: string, octal?: string) =>
    characterOf(Number(octal === undefined ? `0x${byte ?? unit ?? point}` : `0o${octal}`)),
  );
}

/** Style without escapes, comments and white space. */
export function compactStyle(style: string): string {
  return style
    .replace(/\/\*.*?(?:\*\/|$)/gs, '')
    .replace(STYLE_ESCAPE, (_, hex?: string, char?: string) => char ?? characterOf(Number(`0x${hex}`)))
    .replace(/\s+/g, '');
}

/** What becomes of a text that is decoded once too often, normalised, or served in the wrong character set. */
export function undisguise(text: string): string {
  const decoded = decodeScriptEscapes(text.includes('%') ? unescape(unescape(text)) : text);
  return (/\+A(?:Dw|CI|Cc)/.test(decoded) ? decoded.replace(UTF7_RUN, decodeUtf7) : decoded)
    .replace(FULL_WIDTH, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0))
    .replace(/\ufe64|\xbc(?=\/?[a-z]{2})/gi, '<')
    .replace(/\ufe65|(?<=\S)\xbe/g, '>')
    .replaceAll('\0', '');
}

function decodeUtf7(_: string, run: string): string {
  const bytes = Buffer.from(run, 'base64');
  return bytes
    .subarray(0, bytes.length & ~1)
    .swap16()
    .toString('utf16le');
}

function characterOf(code: number): string {
  return code <= 0xffff ? String.fromCharCode(code) : '\ufffd';
}
