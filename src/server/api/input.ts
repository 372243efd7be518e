import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { printable } from '../../text/printable.ts';
import { Problem } from './problem.ts';
import type { Call, Route } from './route.ts';

const BODY_BYTES = 1024 * 1024;

const DEEPEST = 64;
const MOST_PROBLEMS = 20;
const NOTHING = z.strictObject({});
const { localeError } = english();

const malformed = (field: string, problem: string): Problem =>
  new Problem(400, 'invalid_input', `${field}: ${problem}`, { field });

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

export async function bytesOf(request: Request, limit: number): Promise<Buffer> {
  const tooLarge = (): Problem =>
    new Problem(413, 'limit_exceeded', `body: is larger than the limit of ${limit} bytes.`, { field: 'body' });
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      length += chunk.length;
      if (length > limit) break;
      chunks.push(chunk);
    }
  } catch {
    throw malformed('body', 'was cut off.');
  }
  if (length > limit) throw tooLarge();
  return Buffer.concat(chunks);
}

/** Level by level, since whatever walks the value by recursion would run out of stack. */
function checkDepth(json: unknown): void {
  const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
  let level = [json].filter(isNested);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > DEEPEST)
      throw new Problem(422, 'limit_exceeded', `body: is nested deeper than ${DEEPEST} levels.`, { field: 'body' });
    level = level.flatMap((value) => Object.values(value).filter(isNested));
  }
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw malformed('body', 'is not JSON in UTF-8.');
  }
}

async function jsonOf(request: Request, limit: number): Promise<unknown> {
  const bytes = await bytesOf(request, limit);
  if (bytes.length === 0) return {};
  if (!/^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i.test(request.headers.get('content-type') ?? ''))
    throw new Problem(415, 'invalid_input', 'content-type: must be application/json.', { field: 'content-type' });
  if ((request.headers.get('content-encoding') ?? 'identity') !== 'identity')
    throw new Problem(415, 'invalid_input', 'content-encoding: is not supported.', { field: 'content-encoding' });
  const json = parsed(bytes);
  checkDepth(json);
  return json;
}

// The bundler drops a call of decodeURIComponent whose result is not used.
function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** Routers and `URLSearchParams` let broken escapes through, which would quietly name somebody else. */
function checkEscapes(path: string, { pathname, search }: URL): void {
  const names = path.split('/');
  const segments = pathname.split('/').slice(-names.length);
  const parts = [
    ...segments.map((text, place) => ({ text, name: names[place]?.replace(/[{}]/g, '') })),
    ...search.split(/[?&]/).map((text) => ({ text, name: text.split('=')[0] })),
  ];
  const broken = parts.find(({ text }) => decoded(text) === undefined);
  if (broken) throw malformed(printable(broken.name || 'path', 200), 'is not percent-encoded UTF-8.');
}

export async function inputOf(
  { method, path, params, query, body, streams }: Route,
  request: Request,
  inPath: Record<string, string>,
  bodyBytes = BODY_BYTES,
): Promise<Pick<Call, 'params' | 'query' | 'body'>> {
  const url = new URL(request.url);
  checkEscapes(path, url);
  // A route must not go ahead as if it had understood something like dryRun.
  if (!query) checked(NOTHING, Object.fromEntries(url.searchParams), 'query');
  if (!body && !streams && method !== 'GET') checked(NOTHING, await jsonOf(request, bodyBytes), 'body');
  return {
    params: params && checked(params, typed(params, new URLSearchParams(inPath)), 'path'),
    query: query && checked(query, typed(query, url.searchParams), 'query'),
    body: body && checked(body, await jsonOf(request, bodyBytes), 'body'),
  };
}
