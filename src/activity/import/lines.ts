import { isRecord } from '../../core/input.ts';
import { quoted } from '../../text/printable.ts';

export interface Line {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  /** Why there is no text. */
  readonly fault?: string;
}

/** The line's object, or what is wrong with it. The parser's own message would quote the line, secrets and all. */
export function readJsonLine(line: string): Record<string, unknown> | string {
  const text = line.trim();
  try {
    const value: unknown = JSON.parse(text);
    if (isRecord(value)) return value;
    return `Expected an object, not ${quoted(value)}. Write one object a line; jq -c '.[]' does that for a list.`;
  } catch {
    if (text.startsWith('```')) return 'This is a Markdown code fence. Remove it.';
    if (/^(?:#|\/[/*])/.test(text)) return 'JSON has no comments. Remove this one.';
    if (text === '[') return "A list begins here. Write one object a line; jq -c '.[]' does that for a list.";
    // Python's json module and pandas write these for a missing or endless number.
    const [, word] = /[:,[]\s*(NaN|-?Infinity)\s*[,}\]]/.exec(text) ?? [];
    if (word !== undefined) return `JSON has no ${word}. Write a number or null.`;
    return 'It is not valid JSON. Write one whole object a line, with no comma after it.';
  }
}
