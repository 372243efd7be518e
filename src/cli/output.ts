import { once } from 'node:events';
import { printable } from '../text/printable.ts';

/** JSON leaves these raw, and a terminal obeys some of them. */
const RAW_IN_JSON = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

export function jsonOf(value: unknown): string {
  return JSON.stringify(value).replace(
    RAW_IN_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Prints a result as JSON, or as lines that are made safe for a terminal. */
export function print({ json }: { readonly json?: boolean }, result: unknown, lines: readonly string[]): Promise<void> {
  return write(`${json ? jsonOf(result) : lines.map((line) => printable(line)).join('\n')}\n`);
}
