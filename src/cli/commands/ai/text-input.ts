import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { decodeFile } from '../../../text/decode-file.ts';
import { printable } from '../../../text/printable.ts';
import { type StoreFlags, withStoreFlags } from '../../options.ts';

export interface TextFlags extends StoreFlags {
  readonly jsonl?: boolean;
}

const LONGEST_MIB = 64;

/** `lines` says what a line holds and what it is answered with. */
export function withText(command: Command, lines: string): Command {
  return withStoreFlags(
    command
      .argument('[text...]', 'the text, or with --jsonl, files (default: standard input)')
      .option('--jsonl', `${lines}; stores nothing`),
  );
}

export async function textOf(words: readonly string[]): Promise<string> {
  if (words.length > 0) return words.join(' ');
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > LONGEST_MIB * 1024 * 1024)
      throw new InputError('text', `is longer than the limit of ${LONGEST_MIB} MiB.`, undefined, 'limit_exceeded');
  }
  return decodeFile(Buffer.concat(chunks));
}

/** Exact in a pipe. A terminal gets no control codes. */
export function shown(text: string): string {
  if (!process.stdout.isTTY) return text;
  return text.replace(/[^\t\r\n]+|\r(?!\n)/g, (run) => printable(run)).replace(/(?<!\n)$/, '\n');
}
