import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import type { Entry } from './entry.ts';
import { chooseFormats } from './formats/choose-formats.ts';
import { findInputs, type Input } from './input/inputs.ts';
import { type FileSettings, LogFile } from './log-file.ts';
import { mergeByTime, type Source } from './order/merge.ts';
import { ReorderBuffer } from './order/reorder-buffer.ts';
import { summarise } from './summary.ts';
import type { LogEntry, LogSummary, ReadLogsOptions } from './types.ts';

export { FORMAT_NAMES } from './formats/choose-formats.ts';
export type { FileSummary, LogEntry, LogSummary, ReadLogsOptions, ReadProgress, UnreadableLine } from './types.ts';

const KIB = 1024;
const DEFAULT_MAX_LINE_BYTES = 64 * KIB;
const REORDER_LIMITS = { minItems: 1000, maxItems: 16_000, maxSize: 6144 * KIB };

/**
 * Reads access logs and hands their requests to `consume` in time order, waiting for it between batches.
 * `-` is standard input. Memory does not grow with the length of the logs.
 */
export async function readLogs(
  files: readonly string[],
  consume: (batch: readonly LogEntry[]) => void | Promise<void>,
  { format, stdin, onProgress, maxLineBytes = DEFAULT_MAX_LINE_BYTES }: ReadLogsOptions = {},
): Promise<LogSummary> {
  if (!Number.isSafeInteger(maxLineBytes) || maxLineBytes < 1) {
    throw new InputError('maxLineBytes', `${quoted(maxLineBytes)} is not a whole number above zero.`);
  }
  const formats = chooseFormats(format);
  const { inputs, repeated } = await findInputs(files, stdin);
  const settings: FileSettings = { formats, maxLineBytes, chunkBytes: chunkBytesFor(inputs.length) };
  const onAdvance = onProgress && progressReporter(inputs, onProgress);
  const logFiles = inputs.map((input) => new LogFile(input, { ...settings, onAdvance }));
  const buffer = new ReorderBuffer<Entry>(REORDER_LIMITS);

  try {
    const sources: Source<Entry>[] = [];
    for (const file of logFiles) {
      const canWait = logFiles.length > 1 && file.input.size !== undefined;
      const start = canWait ? await startOf(file.input, settings) : Number.MIN_SAFE_INTEGER;
      sources.push({ start, read: () => file.read() });
    }
    for await (const entries of mergeByTime(sources)) {
      const batch = buffer.add(entries);
      if (batch.length > 0) await consume(batch);
    }
  } finally {
    await Promise.all(logFiles.map((file) => file.close()));
  }
  const rest = buffer.flush();
  if (rest.length > 0) await consume(rest);
  return summarise(logFiles, repeated, buffer.late);
}

/** Looks at a file's first lines and closes it again, so that only files which overlap are ever open together. */
async function startOf(input: Input, settings: FileSettings): Promise<number> {
  const file = new LogFile(input, settings);
  try {
    const entries = await file.read();
    return entries.reduce((earliest, { at }) => Math.min(earliest, at), Number.MAX_SAFE_INTEGER);
  } finally {
    await file.close();
  }
}

/** All files may be open at once, so they share one budget. */
function chunkBytesFor(fileCount: number): number {
  return Math.max(4 * KIB, Math.min(64 * KIB, Math.floor((2048 * KIB) / fileCount)));
}

function progressReporter(
  inputs: readonly Input[],
  onProgress: NonNullable<ReadLogsOptions['onProgress']>,
): FileSettings['onAdvance'] {
  const hasPipe = inputs.some(({ size }) => size === undefined);
  const storedBytes = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
  let bytesRead = 0;
  let lines = 0;
  return (addedBytes, addedLines) => {
    bytesRead += addedBytes;
    lines += addedLines;
    // A live log grows while it is read.
    onProgress({ bytesRead, bytesTotal: hasPipe ? undefined : Math.max(storedBytes, bytesRead), lines });
  };
}
