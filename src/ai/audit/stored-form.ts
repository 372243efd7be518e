import type { Span } from '../conversation-api.ts';
import type { AuditPolicy } from './settings.ts';

export interface StoredForm {
  readonly text: string;
  readonly span: Span | null;
}

interface Masking {
  find(text: string): readonly (Span & { readonly type: string })[];
  maskOf(type: string): string;
}

/** Of a longer text, the audit keeps this much around the match. */
const LONGEST = 64 * 1024;

export function codePointsIn(text: string): number {
  let pairs = 0;
  for (const pair = /[\ud800-\udbff][\udc00-\udfff]/g; pair.test(text); ) pairs++;
  return text.length - pairs;
}

/** Masks a text, and moves a span so that it covers the same words. */
export function redacted({ text, span }: StoredForm, masking: Masking): StoredForm {
  let kept = '';
  let from = 0;
  let { start, end } = span ?? { start: 0, end: 0 };
  for (const found of masking.find(text)) {
    const mask = masking.maskOf(found.type);
    kept += text.slice(from, found.start);
    from = found.end;
    const after = kept.length + mask.length;
    if (span && found.start < span.start) start = span.start < from ? kept.length : after + span.start - from;
    if (span && found.start < span.end) end = after + Math.max(0, span.end - from);
    kept += mask;
  }
  return { text: kept + text.slice(from), span: span && { start, end } };
}

function stretch({ text, span }: StoredForm, from: number, to: number): StoredForm {
  const isKept = span && span.start >= from && span.start < to;
  return {
    text: text.slice(from, to),
    span: isKept ? { start: span.start - from, end: Math.min(span.end, to) - from } : null,
  };
}

function around(form: StoredForm, length: number): StoredForm {
  const from = Math.max(0, Math.min((form.span?.start ?? 0) - length / 2, form.text.length - length));
  return stretch(form, from, from + length);
}

function shaped(given: StoredForm, policy: AuditPolicy, masking: Masking): StoredForm {
  if (policy.text === 'truncate') {
    const { length } = [...given.text.slice(0, 2 * policy.truncateAt)].slice(0, policy.truncateAt).join('');
    return stretch(given, 0, length);
  }
  // Masked before the last cut, which could leave half of a value that would no longer be recognised.
  return around(policy.text === 'raw' ? given : redacted(around(given, 2 * LONGEST), masking), LONGEST);
}

/** What the audit keeps of a text, unless it keeps a hash. */
export function storedForm(given: StoredForm, policy: AuditPolicy, masking: Masking): StoredForm {
  const { text, span } = shaped(given, policy, masking);
  return { text: text.toWellFormed().replaceAll('\0', '\ufffd'), span };
}
