import { isRecord } from '../../core/input.ts';

/** A piece of a message's content. The frameworks differ in little but the names of the types. */
export interface Part {
  readonly type: string;
  readonly text?: unknown;
}

const TEXT_TYPES = new Set(['text', 'input_text', 'output_text']);
const MEDIA_TYPE = /^(?:input_)?(?:image|audio|video|file|document|media|text-plain)/;
const TEXT_MEDIA = /^text\b|[/+](?:json|xml|yaml)\b/i;
const DATA_URL = /^data:([^,]*),/i;

export const isText = <Given extends Part>(part: Given): part is Given & { readonly text: string } =>
  TEXT_TYPES.has(part.type) && typeof part.text === 'string';

export const isMedia = (part: unknown): boolean =>
  isRecord(part) && typeof part.type === 'string' && MEDIA_TYPE.test(part.type);

export const textIn = (parts: readonly Part[], separator = '\n'): string =>
  parts.flatMap((part) => (isText(part) ? [part.text] : [])).join(separator);

/** Puts `text` in the place of all the text parts, unless they already say that. */
export function withText<Given extends Part>(parts: readonly Given[], text: string, separator = '\n'): Given[] {
  if (textIn(parts, separator) === text) return [...parts];
  const first = parts.findIndex(isText);
  return parts.flatMap((part, index) => (index === first ? [{ ...part, text }] : isText(part) ? [] : [part]));
}

function decode(data: unknown, mediaType: unknown): string | undefined {
  if (isRecord(data) && !(data instanceof Uint8Array)) {
    if (typeof data.text === 'string') return data.text;
    if (data.type === 'text' && typeof data.data === 'string') return data.data;
    return decode(data.data ?? data.file_data, data.mediaType ?? data.media_type ?? mediaType);
  }
  const [head = '', declared] = (typeof data === 'string' && DATA_URL.exec(data)) || [];
  if (!TEXT_MEDIA.test(String(declared ?? mediaType))) return undefined;
  if (data instanceof Uint8Array) return new TextDecoder().decode(data);
  if (typeof data !== 'string') return undefined;
  const body = data.slice(head.length);
  return declared === undefined || /;base64$/i.test(declared) ? Buffer.from(body, 'base64').toString() : body;
}

/** What a text file says, if its content is in the part and not behind a URL or an id. */
export function inlineText(part: Part): string | undefined {
  if (typeof part.text === 'string') return part.text;
  const { data, file, source, mediaType, mimeType, mime_type } = part as Part & Record<string, unknown>;
  return decode(data ?? file ?? source, mediaType ?? mimeType ?? mime_type);
}

/** The words in a list of parts, attached text files among them. Images and other bytes have none. */
export const wordsIn = (parts: readonly Part[]): string => parts.flatMap((part) => inlineText(part) ?? []).join('\n');

const ECHOES = new Set(['logprobs', 'text', 'content', 'reasoning', 'reasoning_content', 'reasoning_details']);

/** A provider's notes on an answer, less the fields that repeat the answer as the model wrote it. */
export function withoutEchoes<Notes extends object>(notes: Notes, ...more: string[]): Notes {
  return Object.fromEntries(Object.entries(notes).filter(([key]) => !ECHOES.has(key) && !more.includes(key))) as Notes;
}
