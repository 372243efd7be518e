import { rememberLast } from '../../../text/remember-last.ts';
import { words } from '../../../text/words.ts';

// A field's text has had one layer of encoding removed. These remove the layers that an application might remove next.

// Proxies and frameworks may each decode once. Stopping at a fixed depth keeps the time linear.
const MOST_PERCENT_LAYERS = 5;

// The named entities that stand for syntax, each followed by its character. No other changes what a text does.
const NAMED = new Map([
  ...words(`
    lt< gt> quot" apos' amp& colon: semi; comma, period. equals= plus+ num# dollar$ sol/ bsol\\ grave\`
    lpar( rpar) lsqb[ rsqb] lbrack[ rbrack] lcub{ rcub} lbrace{ rbrace}
  `).map((entry) => [entry.slice(0, -1), entry.slice(-1)] as const),
  ['tab', '\t'],
  ['newline', '\n'],
]);

const ENTITY = /&(?:#x([\da-f]+);?|#(\d+);?|([a-z]{2,7});|(lt|gt))/gi;
const SCRIPT_ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]+)\}|([01]?[0-7]{2}))/gi;
const UTF7_SYNTAX = /\+A(?:Dw|CI|Cc)/;
const UTF7_RUN = /\+(A[A-Za-z\d/]{2,})-?/g;
// What Unicode normalisation, or a conversion to a narrower character set, folds into ASCII.
const LOOK_ALIKE = /[\uff01-\uff5e\u02b9\u02ba\u02bc\ufe64\ufe65]/g;
const FOLDED: Readonly<Record<string, string>> = { ʹ: "'", ʺ: '"', ʼ: "'", '﹤': '<', '﹥': '>' };

/** Gives bytes above ASCII as one character each, so the result is for matching, not for showing. */
export function decodePercentLayers(text: string): string {
  let current = text;
  for (let layer = 0; layer < MOST_PERCENT_LAYERS && current.includes('%'); layer++) {
    // The old global is the right tool here: it gives bytes, reads `%uXXXX` and never throws.
    const decoded = unescape(current);
    if (decoded === current) break;
    current = decoded;
  }
  return current;
}

export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(ENTITY, (entity, hex?: string, decimal?: string, name?: string, legacy?: string) => {
    if (hex !== undefined || decimal !== undefined) return characterOf(Number(decimal ?? `0x${hex}`));
    return NAMED.get((name ?? legacy ?? '').toLowerCase()) ?? entity;
  });
}

export function decodeScriptEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(SCRIPT_ESCAPE, (_, byte?: string, unit?: string, point?: string, octal?: string) =>
    characterOf(Number(octal === undefined ? `0x${byte ?? unit ?? point}` : `0o${octal}`)),
  );
}

/** What becomes of a text that is decoded once too often, normalised, or read in the wrong character set. */
export const undisguise = rememberLast((text: string): string => {
  const decoded = decodeScriptEscapes(decodePercentLayers(text));
  return (UTF7_SYNTAX.test(decoded) ? decoded.replace(UTF7_RUN, decodeUtf7) : decoded).replace(
    LOOK_ALIKE,
    (char) => FOLDED[char] ?? String.fromCharCode(char.charCodeAt(0) - 0xfee0),
  );
});

/** The same, and without entities, which in HTML are how text is made safe. */
export const decodeFully = rememberLast((text: string): string => decodeEntities(decodeEntities(undisguise(text))));

export function characterOf(code: number): string {
  return code <= 0xffff ? String.fromCharCode(code) : '\ufffd';
}

function decodeUtf7(_: string, run: string): string {
  const bytes = Buffer.from(run, 'base64');
  return bytes
    .subarray(0, bytes.length & ~1)
    .swap16()
    .toString('utf16le');
}
