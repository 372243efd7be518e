import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { printable } from '../../text/printable.ts';
import { Problem } from './problem.ts';
import type { Call, Route } from './route.ts';

export const BODY_BYTES = 1024 * 1024;

const MOST_PROBLEMS = 20;
const { localeError } = english();

function checked(schema: z.ZodMiniType, value: unknown, place: string): unknown {
  const result = schema.safeParse(value, { error: localeError });
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, MOST_PROBLEMS).map((issue) => {
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
    return { path: printable(path.map(String).join('.'), 200) || place, message: printable(issue.message, 300) };
  });
  const detail = problems.map(({ path, message }) => `${path}: ${message}`).join('; ');
  throw new Problem(422, 'invalid_input', detail, { field: problems[0]?.path, problems });
}

const described = new WeakMap<z.ZodMiniType, z.core.JSONSchema.BaseSchema>();

/** A path and a query hold only text, so each value is read as the type that its schema asks for. */
function typed(schema: z.ZodMiniType, texts: URLSearchParams): Record<string, unknown> {
  const shape = described.get(schema) ?? z.toJSONSchema(schema, { io: 'input' });
  described.set(schema, shape);
  const read = (name: string): unknown => {
    const { type } = Object(shape.properties?.[name]);
    const all = texts.getAll(name);
    const [text = ''] = all;
    if (type === 'array' || all.length > 1) return all;
    if (type === 'integer' || type === 'number') return /^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : text;
    return type === 'boolean' && (text === 'true' || text === 'false') ? text === 'true' : text;
  };
  return Object.fromEntries([...new Set(texts.keys())].map((name) => [name, read(name)]));
}

async function bytesOf(request: Request, limit: number): Promise<Buffer> {
  const tooLarge = (): Problem =>
    new Problem(413, 'limit_exceeded', `body: is larger than the limit of ${limit} bytes.`, { field: 'body' });
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    length += chunk.length;
    if (length > limit) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function jsonOf(request: Request, limit: number): Promise<unknown> {
  const bytes = await bytesOf(request, limit);
  if (bytes.length === 0) return {};
  if (!/^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i.test(request.headers.get('content-type') ?? ''))
    throw new Problem(415, 'invalid_input', 'content-type: must be application/json.', { field: 'content-type' });
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw new Problem(400, 'invalid_input', 'body: is not JSON in UTF-8.', { field: 'body' });
  }
}

export async function inputOf(
  { params, query, body }: Route,
  request: Request,
  inPath: Record<string, string>,
  bodyBytes = BODY_BYTES,
): Promise<Pick<Call, 'params' | 'query' | 'body'>> {
  return {
    params: params && checked(params, typed(params, new URLSearchParams(inPath)), 'path'),
    query: query && checked(query, typed(query, new URL(request.url).searchParams), 'query'),
    body: body && checked(body, await jsonOf(request, bodyBytes), 'body'),
  };
}
