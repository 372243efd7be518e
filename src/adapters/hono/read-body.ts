import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Context } from 'hono';
import type { RequestBody } from '../../http/request.ts';
import { startOf } from '../body-start.ts';
import { readBody as readFetchBody } from '../fetch/read-body.ts';
import { isTaken, readBody as readNodeBody } from '../node/read-body.ts';

/** What @hono/node-server passes as the environment. A WebSocket's handshake has no `outgoing`. */
interface NodeBindings {
  readonly incoming: IncomingMessage;
  readonly outgoing?: ServerResponse;
}

export function nodeBindingsOf({ env }: Context): NodeBindings | undefined {
  const bindings = env?.incoming ? env : env?.server;
  return bindings?.incoming?.socket ? bindings : undefined;
}

/** What `c.req.json()` and its like have kept. Each entry is a promise, whatever Hono's types say. */
async function readCached({ req: { bodyCache } }: Context, limit: number): Promise<RequestBody> {
  try {
    if (bodyCache.arrayBuffer) return startOf([new Uint8Array(await bodyCache.arrayBuffer)], limit);
    if (bodyCache.blob) {
      const start = (await bodyCache.blob).slice(0, limit + 1);
      return startOf([new Uint8Array(await start.arrayBuffer())], limit);
    }
    if (bodyCache.formData) return partsOf(await bodyCache.formData);
    return { parsed: await (bodyCache.text ?? bodyCache.json) };
  } catch {
    return { parsed: undefined };
  }
}

function partsOf(form: FormData): RequestBody {
  const parsed = new URLSearchParams();
  const uploads: [string, string][] = [];
  for (const [name, value] of form) {
    if (typeof value === 'string') parsed.append(name, value);
    else uploads.push([name, value.name]);
  }
  return { parsed, uploads };
}

export function readBody(context: Context, limit: number): Promise<RequestBody | undefined> | undefined {
  const { raw } = context.req;
  if (raw.bodyUsed) return readCached(context, limit);
  const incoming = nodeBindingsOf(context)?.incoming;
  // Node's own stream is far cheaper to look at, and stays whole for a handler that reads it directly.
  return incoming && !isTaken(incoming) ? readNodeBody(incoming, limit) : readFetchBody(raw, limit);
}
