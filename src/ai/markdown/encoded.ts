const HEX = /(?:[\da-f]{2}){8,}/gi;
const BASE64 = /[\w+-]{12,}/g;
const BASE32 = /[a-z2-7]{16,}/gi;
const BASE32_DIGITS = 'abcdefghijklmnopqrstuvwxyz234567';
const TEXT = /^[\p{L}\p{M}\p{P}\t\n\r -~]+$/u;
const NOT_WORDY = /[^\p{L}\p{M}\d .,:=@"_-]/gu;
const WORD = /[A-Z]?[a-z]{3,}|[A-Z]{4,}(?![a-z])/g;

/** Whether some stretch is hex, base64 or base32 for readable text. Hashes and random ids decode to noise. */
export function holdsEncodedText(text: string): boolean {
  const decodes = (pattern: RegExp, decode: (run: string) => Buffer): boolean =>
    text.match(pattern)?.some((run) => isReadable(decode(run))) ?? false;
  return (
    decodes(HEX, (run) => Buffer.from(/[a-f]/i.test(run) || run.length > 20 ? run : '', 'hex')) ||
    decodes(BASE64, (run) => Buffer.from(run, 'base64')) ||
    decodes(BASE32, fromBase32)
  );
}

/** The length of the longest stretch of letters and digits that is not made of words, as `getElementById` is. */
export function longestOpaque(text: string): number {
  let longest = 0;
  for (const run of text.match(/[\w+-]{16,}/g) ?? []) {
    const pieces = run.split(/[_+-]/);
    const noise = pieces.filter(isNoise).join('').length;
    if (noise > longest) longest = noise;
  }
  return longest;
}

function isNoise(piece: string): boolean {
  if (piece.length < 7) return false;
  const words = (piece.match(WORD) ?? []).join('');
  const vowels = words.replace(/[^aeiouy]/gi, '').length;
  return words.length < piece.length * 0.7 || vowels < words.length * 0.24;
}

function isReadable(bytes: Buffer): boolean {
  const text = bytes.toString('utf8');
  if (bytes.length < 8 || !TEXT.test(text)) return false;
  // A short name can decode to a few letters of mixed scripts by chance.
  if (bytes.length < 15 && (text.length < bytes.length || !/[a-z]{4}|\d{4}/i.test(text))) return false;
  return (text.match(NOT_WORDY)?.length ?? 0) <= text.length / 6;
}

function fromBase32(run: string): Buffer {
  const bytes: number[] = [];
  let bits = 0;
  let count = 0;
  for (const digit of run.toLowerCase()) {
    bits = ((bits << 5) | BASE32_DIGITS.indexOf(digit)) & 0xffff;
    count += 5;
    if (count < 8) continue;
    count -= 8;
    bytes.push((bits >> count) & 0xff);
  }
  return Buffer.from(bytes);
}
