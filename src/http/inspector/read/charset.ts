import type { FieldSink } from '../fields.ts';

const UTF_8 = /^utf-?8$/i;

/**
 * The texts that an app could make of these bytes. Many ignore a declared charset, so a label alone must not hide what
 * the bytes say as UTF-8. Bytes that are not valid become U+FFFD.
 */
export function decodeText(bytes: Buffer, charset: string | undefined, sink: FieldSink): string[] {
  const wide = utf16Of(bytes);
  if (wide !== undefined) {
    const text = new TextDecoder(wide).decode(bytes);
    // A first character can be made to look wide. Real UTF-16 has no runs of ASCII bytes.
    const narrow = bytes.toString();
    return /[ -~]{8}/.test(narrow) ? [text, narrow] : [text];
  }
  const text = bytes.toString().replace(/^\ufeff/, '');
  if (charset === undefined || UTF_8.test(charset)) return [text];
  try {
    const declared = new TextDecoder(charset).decode(bytes);
    return declared === text ? [text] : [declared, text];
  } catch {
    sink.skip('body:charset');
    return [text];
  }
}

function utf16Of([first, second, third, fourth]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}
