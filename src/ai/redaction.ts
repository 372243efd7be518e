import { redacted } from './audit/stored-form.ts';
import type { Span } from './conversation-api.ts';
import { maskerOf } from './loaded.ts';
import { tooLong } from './output/limit.ts';
import type { AiPolicy } from './settings.ts';

export interface Redaction {
  readonly text: string;
  /** As UTF-16 offsets into the text as it was given. */
  readonly spans: readonly (Span & { readonly type: string })[];
}

/** A name or a message that goes into a log beside the audit's text, and is masked unless that is kept raw. */
export async function forLog({ audit, masking }: AiPolicy, text: string): Promise<string> {
  return audit.text === 'raw' ? text : redacted({ text, span: null }, await maskerOf(masking)).text;
}

export async function redact({ masking, output }: AiPolicy, text: string): Promise<Redaction> {
  if (Buffer.byteLength(text) > output.maxBytes) throw tooLong('text', output.maxBytes);
  const masker = await maskerOf(masking);
  const spans = masker.find(text);
  return { text: redacted({ text, span: null }, { find: () => spans, maskOf: masker.maskOf }).text, spans };
}
