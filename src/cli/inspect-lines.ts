import { InputError } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import { inspectorOf } from '../http/inspector/from-policy.ts';
import type { Inspection } from '../http/inspector/inspection.ts';
import type { RequestBody } from '../http/request.ts';
import { printable, quoted } from '../text/printable.ts';
import { answerJsonLines } from './json-lines.ts';
import { loadPolicy } from './load-policy.ts';
import { jsonOf } from './output.ts';

export async function inspectLines(
  files: readonly string[],
  { policy, jsonl }: { readonly policy?: string; readonly jsonl?: boolean },
): Promise<void> {
  const inspector = inspectorOf((await loadPolicy(policy)).http.inspector);
  await answerJsonLines(files, (record, line) => {
    const request = {
      method: textOf(record.method ?? 'GET', 'method').toUpperCase(),
      url: textOf(record.url, 'url'),
      headers: headersOf(record.headers ?? {}),
    };
    const inspection = inspector.inspect(request, bodyOf(record.body, request.headers));
    const id = record.id ?? null;
    return jsonl
      ? `${jsonOf({ id, ...inspection })}\n`
      : inWords(id === null ? `line ${line}` : jsonOf(id), inspection);
  });
}

function textOf(value: unknown, field: string): string {
  if (typeof value === 'string') return value;
  throw new InputError(field, value === undefined ? 'is required.' : `expected text, not ${quoted(value)}.`);
}

function headersOf(given: unknown): Record<string, string[]> {
  if (!isRecord(given))
    throw new InputError('headers', `expected an object of names and values, not ${quoted(given)}.`);
  const headers: Record<string, string[]> = Object.create(null);
  for (const [written, value] of Object.entries(given)) {
    const name = written.toLowerCase();
    for (const one of [value ?? []].flat()) {
      headers[name] ??= [];
      headers[name].push(typeof one === 'object' ? textOf(one, `headers.${printable(written, 64)}`) : String(one));
    }
  }
  return headers;
}

/** A JSON string is text already, so it is neither compressed nor in another charset, whatever the headers say. */
function bodyOf(body: unknown, headers: Record<string, string[]>): RequestBody | undefined {
  if (body === undefined || body === null || body === '') return undefined;
  // Except that a recorder may have kept compressed bytes, one to a character.
  const isBytes = typeof body === 'string' && 'content-encoding' in headers && !/[^\0-\xff]/.test(body);
  return isBytes && /[^\P{Cc}\s]/u.test(body) ? { bytes: Buffer.from(body, 'latin1') } : { parsed: body };
}

function inWords(id: string, { severity, findings, uninspected }: Inspection): string {
  const lines = [
    `${id}: ${severity}`,
    ...findings.map((found) => `  ${found.severity} ${found.rule} in ${found.place}: ${found.excerpt}`),
    ...(uninspected.length > 0 ? [`  not inspected: ${uninspected.join(', ')}`] : []),
  ];
  return `${lines.map((line) => printable(line)).join('\n')}\n`;
}
