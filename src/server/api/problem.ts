import { STATUS_CODES } from 'node:http';
import * as z from 'zod/mini';
import { type ErrorCode, PolicyError, type PolicyProblem, StoreError, WardlineError } from '../../core/errors.ts';
import { component, count, noted, text } from './schemas/shape.ts';

/** An error's body, after RFC 9457. */
export interface ProblemBody {
  readonly title: string;
  readonly status: number;
  readonly code: string;
  readonly detail: string;
  readonly field?: string;
  /** Each mistake, where there can be several. */
  readonly problems?: readonly PolicyProblem[];
}

export const PROBLEM = component<ProblemBody>('Problem', {
  title: text,
  status: count,
  code: noted(z.string(), 'Stable, such as invalid_input, not_found or conflict. Branch on this.'),
  detail: noted(z.string(), 'For people. It may change.'),
  field: noted(z.optional(text), 'The field, parameter or header at fault, as a dotted path.'),
  problems: z.optional(z.array(z.strictObject({ path: text, message: text, line: z.optional(count) }))),
});

interface Details extends Pick<ProblemBody, 'field' | 'problems'> {
  readonly headers?: Readonly<Record<string, string>>;
}

/** A refusal that only HTTP has. The library's own errors are translated. */
export class Problem extends Error {
  readonly body: ProblemBody;
  readonly headers: Details['headers'];

  constructor(status: number, code: string, detail: string, { headers, ...facts }: Details = {}) {
    super(detail);
    this.body = { title: STATUS_CODES[status] ?? 'Error', status, code, detail, ...facts };
    this.headers = headers;
  }

  toResponse(): Response {
    const headers = { 'content-type': 'application/problem+json', ...this.headers };
    return new Response(JSON.stringify(this.body), { status: this.body.status, headers });
  }
}

const STATUS_OF: Partial<Record<ErrorCode, number>> = { not_found: 404, conflict: 409, read_only: 409, closed: 503 };

/** Undefined for a bug, of which a client is told nothing. */
export function problemOf(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (!(error instanceof WardlineError)) return undefined;
  const { code, message, field } = error;
  // Its message names files and hosts.
  if (error instanceof StoreError)
    return new Problem(503, code, 'The store is unavailable. Try again shortly.', { headers: { 'retry-after': '5' } });
  const problems = error instanceof PolicyError ? error.problems : undefined;
  return new Problem(STATUS_OF[code] ?? 422, code, message, { field, problems });
}
