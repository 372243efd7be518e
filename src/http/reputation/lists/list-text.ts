import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';

export const tooLarge = (limit: number): Error =>
  new Error(`It is larger than the limit of ${limit} bytes. Raise maxBytes if that is expected.`);

async function unpacked(bytes: Buffer, limit: number): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: limit });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(limit) : new Error('Its gzip data is damaged or cut short.');
  }
}

/** Wide encodings show in a byte-order mark, or in the zero bytes of ASCII characters. */
function encodingOf(bytes: Buffer): 'utf-8' | `utf-${16 | 32}${'le' | 'be'}` {
  const head = bytes.subarray(0, 1024);
  const mostlyZero = (place: number): boolean =>
    head.filter((byte, index) => index % 4 === place && byte === 0).length > head.length / 8;
  if (mostlyZero(2) && mostlyZero(3)) return 'utf-32le';
  if (mostlyZero(0) && mostlyZero(1)) return 'utf-32be';
  if ((head[0] === 0xff && head[1] === 0xfe) || mostlyZero(1)) return 'utf-16le';
  return (head[0] === 0xfe && head[1] === 0xff) || mostlyZero(0) ? 'utf-16be' : 'utf-8';
}

/** TextDecoder has no UTF-32. What lies beyond 16 bits can only be in a comment, and is replaced. */
function fromUtf32(bytes: Buffer, littleEndian: boolean): string {
  const units = Buffer.alloc((bytes.length >> 2) * 2);
  for (let index = 0; index < units.length; index += 2) {
    const code = littleEndian ? bytes.readUInt32LE(index * 2) : bytes.readUInt32BE(index * 2);
    units.writeUInt16LE(Math.min(code, 0xffff), index);
  }
  return units.toString('utf16le');
}

/** Addresses are ASCII, so reading a legacy encoding as UTF-8 harms only its comments. */
export async function listText(stored: Buffer, limit: number): Promise<string> {
  const bytes = await unpacked(stored, limit);
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04')
    throw new Error('It is a zip archive or a workbook. Give the list as text, CSV or gzip.');
  const encoding = encodingOf(bytes);
  if (encoding.startsWith('utf-32')) return fromUtf32(bytes, encoding === 'utf-32le');
  return new TextDecoder(encoding).decode(bytes);
}
