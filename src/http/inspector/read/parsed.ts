import { addKey, addText, type FieldSink } from '../fields.ts';

export interface BodyLimits {
  readonly bodyBytes: number;
  readonly bodyDepth: number;
}

/** Reads what a body parser made, to the same limits as bytes. Each value costs at least one, so the work is bounded. */
export function readParsed(parsed: unknown, { bodyBytes, bodyDepth }: BodyLimits, sink: FieldSink): void {
  const seen = new Set<object>();
  let left = bodyBytes;

  function take(text: string): string {
    const taken = text.length <= left ? text : text.slice(0, Math.max(left, 0));
    left -= Math.max(text.length, 1);
    return taken;
  }

  function read(value: unknown, name: string, depth: number): void {
    if (typeof value === 'string') addText(sink, 'body', name, take(value));
    else left--;
    // Bytes inside an object are a file's contents.
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) return;
    if (depth === bodyDepth) {
      sink.skip('body:depth');
      return;
    }
    seen.add(value);
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length && left >= 0; index++) read(value[index], name, depth + 1);
    } else if (value instanceof Map || value instanceof URLSearchParams) {
      for (const [key, inner] of value) {
        if (left < 0) return;
        read(inner, typeof key === 'string' ? addKey(sink, name, take(key)) : name, depth + 1);
      }
    } else {
      for (const key of Object.keys(value)) {
        if (left < 0) return;
        read((value as Record<string, unknown>)[key], addKey(sink, name, take(key)), depth + 1);
      }
    }
  }

  try {
    read(parsed, '', 0);
  } catch {
    // A getter or a proxy in the host's object threw.
    sink.skip('body:parsed');
  }
  if (left < 0) sink.skip('body:limit');
}
