import * as z from 'zod/mini';
import { Problem } from '../api/problem.ts';
import type { Route } from '../api/route.ts';

const VERSION = 'ai-guardrails.api.v1';

const enveloped = (schema: string, data: object) => ({ schema_version: VERSION, schema: `${VERSION}.${schema}`, data });

/** A refusal with a body that the earlier package's clients know. */
export class CompatibleProblem extends Problem {
  readonly #body: object;

  constructor(status: number, code: string, detail: string, body: object) {
    super(status, code, detail);
    this.#body = body;
  }

  override toResponse(): Response {
    return Response.json(this.#body, { status: this.body.status });
  }
}

export function refusal(schema: string, status: number, error: string, message: string, more?: object): Problem {
  return new CompatibleProblem(status, error, message, enveloped(schema, { ...more, error, message }));
}

type Definition<Params, Query, Body, Data> = Omit<
  Route<Route['method'], string, Params, Query, Body, NoInfer<Data>>,
  'tag' | 'response'
> & {
  /** The name in the envelope. */
  readonly schema: string;
  readonly data: z.ZodMiniType<Data>;
};

/** A route whose handler gives the `data` of the envelope. */
export function compatibleRoute<Data extends object, Params = undefined, Query = undefined, Body = undefined>({
  schema,
  data,
  ...route
}: Definition<Params, Query, Body, Data>): Route {
  return {
    // The earlier package ignored what it did not know in a query.
    ...(route.method === 'GET' && { query: z.object({}) }),
    ...route,
    tag: 'Compatible with ai-guardrails',
    response: z.strictObject({ schema_version: z.literal(VERSION), schema: z.literal(`${VERSION}.${schema}`), data }),
    handle: async (call) => enveloped(schema, await route.handle(call as Parameters<typeof route.handle>[0])),
  };
}

export const text = z.string();
export const maybeText = z.nullable(text);
export const count = z.int();
