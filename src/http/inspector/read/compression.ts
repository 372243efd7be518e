import { brotliDecompressSync, constants, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import type { FieldSink } from '../fields.ts';

type Inflate = (bytes: Buffer, maxOutputLength: number) => Buffer;

// Flushing instead of finishing gives what there is of a stream that was cut off.
const flush = constants.Z_SYNC_FLUSH;
const gunzip: Inflate = (bytes, maxOutputLength) => gunzipSync(bytes, { finishFlush: flush, maxOutputLength });
const INFLATERS = new Map<string, Inflate>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  [
    'deflate',
    (bytes, maxOutputLength) =>
      (hasZlibHeader(bytes) ? inflateSync : inflateRawSync)(bytes, { finishFlush: flush, maxOutputLength }),
  ],
  [
    'br',
    (bytes, maxOutputLength) =>
      brotliDecompressSync(withWindowFor(maxOutputLength, bytes), {
        finishFlush: constants.BROTLI_OPERATION_FLUSH,
        maxOutputLength,
      }),
  ],
]);

const MOST_LAYERS = 2;
const MOST_ATTEMPTS = 6;
// Output may overshoot the limit by this factor before it is cut, which spares ordinary bodies a second attempt.
const HEADROOM = 4;

/** Undoes a Content-Encoding, up to `limit` bytes of output. What cannot be undone is named and returned as it is. */
export function decompress(bytes: Buffer, contentEncoding: string, limit: number, sink: FieldSink): Buffer {
  const codings = contentEncoding
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((coding) => coding !== '' && coding !== 'identity');
  let plain = bytes;
  for (const coding of codings.reverse()) {
    const inflate = codings.length <= MOST_LAYERS ? INFLATERS.get(coding) : undefined;
    const inflated = inflate && inflateStart(plain, inflate, limit, sink);
    if (inflated === undefined) {
      sink.skip('body:encoding');
      break;
    }
    plain = inflated;
  }
  return plain;
}

/** zlib gives nothing once its output is too long, so this looks for a start of the input that gives enough. */
function inflateStart(bytes: Buffer, inflate: Inflate, limit: number, sink: FieldSink): Buffer | undefined {
  let best: Buffer | undefined;
  let fits = 0;
  let overflows = bytes.length;
  for (let attempt = 0, length = bytes.length; attempt < MOST_ATTEMPTS; attempt++) {
    try {
      best = inflate(bytes.subarray(0, length), limit * HEADROOM);
      if (attempt === 0 || best.length >= limit) break;
      fits = length;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') return best;
      sink.skip('body:limit');
      best ??= Buffer.alloc(0);
      overflows = length;
    }
    length = fits === 0 ? Math.ceil(overflows / HEADROOM) : Math.ceil((fits + overflows) / 2);
  }
  if (best !== undefined && best.length > limit) sink.skip('body:limit');
  return best?.subarray(0, limit);
}

// Some clients send `deflate` without the wrapper that the standard asks for.
function hasZlibHeader([method = 0, flags = 0]: Buffer): boolean {
  return (method & 0x0f) === 8 && (method * 256 + flags) % 31 === 0;
}

/**
 * Brotli fills its window, of up to 16 MiB, before it gives any output. A stream's start decodes the same in any window
 * that holds it, so the size in the first byte is lowered (RFC 7932, 9.1).
 */
function withWindowFor(outputLength: number, bytes: Buffer): Buffer {
  const [first = 0] = bytes;
  const needed = Math.max(1, Math.ceil(Math.log2(outputLength + 17)) - 17);
  if ((first & 1) === 0 || ((first >> 1) & 7) <= needed) return bytes;
  return Buffer.concat([Buffer.of((first & 0xf1) | (needed << 1)), bytes.subarray(1)]);
}
