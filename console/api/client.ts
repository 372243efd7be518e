import type { ProblemBody } from '../../src/server/api/problem.ts';
import { createStore } from '../lib/store.ts';
import type { Answer, Input, InputThen, Line } from './types.ts';

/** A refusal by the API. The status is 0 if no answer came. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly field: string | undefined;
  readonly problems: NonNullable<ProblemBody['problems']>;

  constructor(status: number, { code, detail, field, problems }: Partial<ProblemBody>) {
    super(detail ?? `The server answered with status ${status}.`);
    this.status = status;
    this.code = code ?? 'unknown';
    this.field = field;
    this.problems = problems ?? [];
  }
}

export const errorOf = (thrown: unknown): ApiError =>
  thrown instanceof ApiError
    ? thrown
    : new ApiError(0, { code: 'bug', detail: thrown instanceof Error ? thrown.message : String(thrown) });

export const csrfToken = createStore<string | null>(null);
/** Counts the answers that said that nobody is signed in. */
export const refusals = createStore(0);

export interface AnyInput {
  readonly params?: object;
  readonly query?: object;
  readonly body?: unknown;
}

/** Relative to the page, so that the console works under any prefix. */
export function urlOf(line: string, { params, query }: AnyInput = {}): string {
  const path = line
    .slice(line.indexOf(' ') + 1)
    .replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(Object(params)[name]));
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query ?? {}))
    for (const each of [value].flat()) if ((each ?? '') !== '') search.append(name, String(each));
  return `api/v1${path}${search.size > 0 ? `?${search}` : ''}`;
}

/** The untyped call below `api`, for an answer that is not JSON. */
export async function send(line: string, input: AnyInput = {}, signal?: AbortSignal): Promise<Response> {
  const [method] = line.split(' ');
  const headers = new Headers();
  const token = csrfToken.get();
  if (method !== 'GET' && token) headers.set('x-csrf-token', token);
  if (input.body !== undefined) headers.set('content-type', 'application/json');
  const response = await fetch(urlOf(line, input), { method, headers, signal, body: JSON.stringify(input.body) }).catch(
    () => {
      throw new ApiError(0, { code: 'unreachable', detail: 'The server did not answer. Check the connection.' });
    },
  );
  if (response.ok) return response;
  if (response.status === 401 && !line.endsWith(' /session')) refusals.set(refusals.get() + 1);
  throw new ApiError(response.status, Object(await response.json().catch(() => undefined)));
}

export async function fetchJson<Result>(line: string, input?: AnyInput, signal?: AbortSignal): Promise<Result> {
  const response = await send(line, input, signal);
  return response.status === 204 ? (undefined as Result) : response.json();
}

/** `api('POST /subjects/{subject}/ban', { params: { subject }, body: { reason } })`. Rejects with an `ApiError`. */
export function api<L extends Line>(line: L, ...[input]: InputThen<Input<L>>): Promise<Answer<L>> {
  return fetchJson(line, input as AnyInput);
}
