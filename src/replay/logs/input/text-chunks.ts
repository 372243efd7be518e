import { WardlineError } from '../../../core/errors.ts';
import { HEAD_BYTES, isGzip, type UnsupportedKind, type Utf16, unsupportedKindOf, utf16Of } from './file-kinds.ts';
import { gunzip } from './gunzip.ts';
import { type Input, unreadableFile } from './inputs.ts';

export interface ChunkListener {
  /** Bytes were read, counted as stored. */
  onBytes(count: number): void;
  /** Compressed data ended early or is corrupt. */
  onDamage(error: Error): void;
}

// Log shippers sometimes compress a file that is compressed already.
const MAX_GZIP_LAYERS = 2;

/** An input's text in chunks of at most `chunkBytes`: decompressed, and with UTF-16 turned into UTF-8. */
export async function* textChunks(input: Input, chunkBytes: number, listener: ChunkListener): AsyncGenerator<Buffer> {
  const stored = storedChunks(input, chunkBytes, listener);
  try {
    let { head, chunks } = await peek(stored);
    for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(head); layer++) {
      ({ head, chunks } = await peek(gunzip(chunks, chunkBytes, listener.onDamage)));
    }
    const unsupported = unsupportedKindOf(head);
    if (unsupported) throw unsupportedFile(input, unsupported);
    const encoding = utf16Of(head);
    for await (const chunk of encoding ? toUtf8(chunks, encoding) : chunks) yield* pieces(chunk, chunkBytes);
  } finally {
    await stored.return(undefined);
  }
}

async function* storedChunks(input: Input, chunkBytes: number, listener: ChunkListener): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of input.open(chunkBytes)) {
      const bytes = Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk);
      listener.onBytes(bytes.length);
      yield bytes;
    }
  } catch (error) {
    throw unreadableFile(input, error);
  }
}

/** The start of a stream, and the whole stream again. */
async function peek(source: AsyncGenerator<Buffer>): Promise<{ head: Buffer; chunks: AsyncGenerator<Buffer> }> {
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head, chunks: whole() };
}

async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: Utf16): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

function* pieces(chunk: Buffer, size: number): Generator<Buffer> {
  for (let start = 0; start < chunk.length; start += size) yield chunk.subarray(start, start + size);
}

function unsupportedFile({ name, label }: Input, { description, command }: UnsupportedKind): WardlineError {
  return new WardlineError('unreadable_file', `${label} is ${description}; only text and gzip are read.`, {
    field: name,
    remedy: command
      ? `Pipe its text in: ${command} ${name === '-' ? 'FILE' : label} | wardline replay -`
      : 'Export the log as text.',
  });
}
