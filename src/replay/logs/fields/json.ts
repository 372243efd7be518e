export type JsonObject = Readonly<Record<string, unknown>>;

const BACKSLASH_PAIR = /\\(x?)(.?)/g;

let lastLine = '';
let lastObject: JsonObject | undefined;

/** The object on this line, if any. The last one is kept, since several formats may ask for it in turn. */
export function jsonObjectOf(line: string): JsonObject | undefined {
  if (!line.startsWith('{')) return undefined;
  if (line !== lastLine) {
    lastLine = line;
    lastObject = line.trimEnd().endsWith('}') ? parse(withJsonEscapes(line)) : undefined;
  }
  return lastObject;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' ? String(value) : '';
}

/** Without `escape=json` nginx writes `\x22`, which JSON does not have. */
function withJsonEscapes(line: string): string {
  if (!line.includes('\\x')) return line;
  return line.replace(BACKSLASH_PAIR, (pair, x: string, next: string) => (x ? `\\u00${next}` : pair));
}

function parse(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isJsonObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
