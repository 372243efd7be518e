import type * as OpenTelemetry from '@opentelemetry/api';
import { WardlineError } from '../core/errors.ts';

export type Span = OpenTelemetry.Span;

/** Where every copy of the API keeps what an SDK has registered. */
const REGISTRY = Symbol.for('opentelemetry.js.api.1');

let api: typeof OpenTelemetry | undefined;
let loading: Promise<void> | undefined;

const hasProvider = (): boolean => Reflect.get(globalThis, REGISTRY)?.trace !== undefined;

async function load(): Promise<void> {
  try {
    api = await import('@opentelemetry/api');
  } catch {
    // It is optional.
  }
}

/** Loads the API once the host has set up tracing, and never otherwise. */
export function prepareTracing(): Promise<void> | undefined {
  if (hasProvider()) loading ??= load();
  return loading;
}

/** No call waits for the API to load, since calls must reach the ledger in the order that they were made. */
export function tracing(): typeof OpenTelemetry | undefined {
  if (!api) void prepareTracing();
  return api && hasProvider() ? api : undefined;
}

/** An error's message can name a subject, so a span gets only its code. */
export function inSpan<Result>(
  { trace, SpanStatusCode }: typeof OpenTelemetry,
  name: string,
  options: OpenTelemetry.SpanOptions,
  work: (span: Span) => Promise<Result>,
): Promise<Result> {
  return trace.getTracer('wardline').startActiveSpan(name, options, async (span) => {
    try {
      return await work(span);
    } catch (error) {
      span.setAttribute('error.type', error instanceof WardlineError ? error.code : '_OTHER');
      span.setStatus({ code: SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end();
    }
  });
}
