export type Utf16 = 'utf-16le' | 'utf-16be';

export interface UnsupportedKind {
  readonly description: string;
  /** A command that writes the file's text to standard output. */
  readonly command?: string;
}

/** Enough of a file's start to tell its kind. */
export const HEAD_BYTES = 512;

const UNSUPPORTED: readonly (UnsupportedKind & { readonly magic: string; readonly offset?: number })[] = [
  { magic: '1AY&SY', offset: 4, description: 'compressed with bzip2', command: 'bzip2 -dc' },
  { magic: '\xfd7zXZ\0', description: 'compressed with xz', command: 'xz -dc' },
  { magic: '\x28\xb5\x2f\xfd', description: 'compressed with Zstandard', command: 'zstd -dc' },
  { magic: '\x04\x22\x4d\x18', description: 'compressed with LZ4', command: 'lz4 -dc' },
  { magic: '\x1f\x9d', description: 'compressed with compress', command: 'gzip -dc' },
  { magic: 'PK\x03\x04', description: 'a zip archive', command: 'unzip -p' },
  { magic: '7z\xbc\xaf\x27\x1c', description: 'a 7-Zip archive', command: '7z e -so' },
  { magic: 'ustar\0', offset: 257, description: 'a tar archive', command: 'tar -xOf' },
  { magic: 'ustar  \0', offset: 257, description: 'a tar archive', command: 'tar -xOf' },
  { magic: 'LPKSHHRH', description: 'a systemd journal', command: 'journalctl --file' },
  { magic: '\xff\xfe\0\0', description: 'UTF-32 text', command: 'iconv -f UTF-32 -t UTF-8' },
  { magic: '\0\0\xfe\xff', description: 'UTF-32 text', command: 'iconv -f UTF-32 -t UTF-8' },
  { magic: 'PAR1\x15', description: 'a Parquet file' },
];

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export function unsupportedKindOf(head: Buffer): UnsupportedKind | undefined {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  return UNSUPPORTED.find(({ magic, offset }) => text.startsWith(magic, offset));
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
export function utf16Of(head: Buffer): Utf16 | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const units = Math.min(head.length, HEAD_BYTES) >> 1;
  let littleEndian = 0;
  let bigEndian = 0;
  for (let unit = 0; unit < units; unit++) {
    const [first, second] = [head[2 * unit], head[2 * unit + 1]];
    if (first !== 0 && second === 0) littleEndian++;
    if (first === 0 && second !== 0) bigEndian++;
  }
  if (littleEndian > units / 2) return 'utf-16le';
  return bigEndian > units / 2 ? 'utf-16be' : undefined;
}
