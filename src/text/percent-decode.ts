const PERCENT = 0x25;

/**
 * Undoes one round of percent-encoding and never throws: a broken escape stays as written, and bytes that are not
 * UTF-8 become U+FFFD. A plus sign is left alone. Text without escapes is returned as it is.
 */
export function percentDecode(text: string): string {
  let decoded = '';
  let copied = 0;
  for (let at = text.indexOf('%'); at !== -1; ) {
    const byte = escapedByteAt(text, at);
    let end = at + 1;
    if (byte !== -1) {
      end = at + 3;
      if (byte >= 0x80) while (escapedByteAt(text, end) >= 0x80) end += 3;
      decoded += text.slice(copied, at) + (byte < 0x80 ? String.fromCharCode(byte) : decodeUtf8(text, at, end));
      copied = end;
    }
    at = text.indexOf('%', end);
  }
  return copied === 0 ? text : decoded + text.slice(copied);
}

/** Decodes a name or value of a query string or form, where a plus sign is a space. */
export function formDecode(text: string): string {
  return percentDecode(text.includes('+') ? text.replaceAll('+', ' ') : text);
}

// Not decodeURIComponent: it throws on bad input, and an attacker could make us pay for that many times a request.
function decodeUtf8(text: string, start: number, end: number): string {
  const bytes = Buffer.allocUnsafe((end - start) / 3);
  for (let index = 0; index < bytes.length; index++) bytes[index] = escapedByteAt(text, start + index * 3);
  return bytes.toString('utf8');
}

/** The byte that `%XX` at this place stands for, or -1. */
export function escapedByteAt(text: string, at: number): number {
  if (at + 2 >= text.length || text.charCodeAt(at) !== PERCENT) return -1;
  const high = hexValue(text.charCodeAt(at + 1));
  const low = hexValue(text.charCodeAt(at + 2));
  return high === -1 || low === -1 ? -1 : high * 16 + low;
}

function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}
