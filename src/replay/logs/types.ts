import type { HttpRequest } from '../../http/request.ts';

/**
 * One logged request. Its strings hold one byte a character, as node:http gives them. They may be slices of their
 * line, so `detach` any that is kept for long.
 */
export interface LogEntry extends HttpRequest {
  /** Epoch milliseconds. */
  readonly at: number;
  /** Empty, like `url`, when the client sent something that is not HTTP. */
  readonly method: string;
  /** 0 when unknown. */
  readonly status: number;
  /** Without port or brackets. A host name if the server logged one; empty for `-` and Unix sockets. */
  readonly peer: string;
  /** Ask with `has`: a format that logs every header cannot list them. */
  readonly knownHeaders: ReadonlySet<string>;
}

export interface ReadProgress {
  /** Bytes as stored, before any decompression. */
  readonly bytesRead: number;
  /** Undefined when an input is a pipe. */
  readonly bytesTotal: number | undefined;
  readonly lines: number;
}

export interface ReadLogsOptions {
  /** A format's name, an nginx `log_format` or an Apache `LogFormat`. Default: detected. */
  readonly format?: string;
  /** What `-` reads. Default: `process.stdin`. */
  readonly stdin?: NodeJS.ReadableStream;
  /** Called about once for every 64 KiB of text, and at the end. */
  readonly onProgress?: (progress: ReadProgress) => void;
  /** Longer lines are skipped. Default: 64 KiB. */
  readonly maxLineBytes?: number;
}

export interface UnreadableLine {
  /** Counted from 1. */
  line: number;
  /** Cut short, and safe to print. */
  text: string;
  why: string;
}

export interface FileSummary {
  /** As given; `-` is standard input. */
  name: string;
  /** The format that read most lines. */
  format: string | undefined;
  lines: number;
  parsed: number;
  /** Every line that is not a request, blank lines and `#` directives included. */
  skipped: number;
  /** The skipped lines that are neither blank nor directives. */
  unreadable: number;
  /** The first few unreadable lines. */
  samples: UnreadableLine[];
}

export interface LogSummary {
  /** Always `parsed + skipped`. */
  lines: number;
  parsed: number;
  skipped: number;
  files: FileSummary[];
  warnings: string[];
}
