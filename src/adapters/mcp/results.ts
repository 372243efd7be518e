import { isRecord } from '../../core/input.ts';

/** What a client would show its model. Images, audio and blobs are not text, and the rest is the protocol's. */
export interface Words {
  readonly texts: readonly string[];
  readonly structured?: unknown;
}

const TEXT_FIELDS = ['text', 'title', 'description', 'name'];

function mapTexts(content: unknown, change: (text: string) => string): unknown {
  if (Array.isArray(content)) return content.map((part) => mapTexts(part, change));
  if (!isRecord(content)) return content;
  return Object.fromEntries(
    Object.entries(content).map(([key, value]) => {
      if (key === 'resource') return [key, mapTexts(value, change)];
      return [key, typeof value === 'string' && TEXT_FIELDS.includes(key) ? change(value) : value];
    }),
  );
}

export function wordsOf(result: unknown): Words {
  const { content, structuredContent: structured } = Object(result);
  const texts: string[] = [];
  mapTexts(content, (text) => String(texts.push(text)));
  return { texts, structured };
}

export function withWords(result: object, { texts, structured }: Words): object {
  const next = texts.values();
  return {
    ...result,
    ...('content' in result && { content: mapTexts(result.content, () => next.next().value ?? '') }),
    ...(structured !== undefined && { structuredContent: structured }),
  };
}

/** As an error, because a tool with an output schema may give nothing else without structured content. */
export const noticeOf = (text: string): object => ({ content: [{ type: 'text', text }], isError: true });
