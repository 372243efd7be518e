import type { IncomingMessage } from 'node:http';

export type HostRequest = IncomingMessage & { readonly originalUrl?: string; readonly body?: unknown };

function textOf(body: unknown, type: string): string | Uint8Array {
  if (typeof body === 'string' || body instanceof Uint8Array) return body;
  if (!/^application\/x-www-form-urlencoded/i.test(type)) return JSON.stringify(body) ?? '';
  const fields = Object.entries(Object(body)).filter(
    (field): field is [string, string] => typeof field[1] === 'string',
  );
  return new URLSearchParams(fields).toString();
}

/** The body once more, if a body parser of the host has taken it off the connection. */
export function parsedBodyOf(
  { readableDidRead, readableEnded, body }: HostRequest,
  sent: Headers,
): RequestInit | undefined {
  if (!readableDidRead && !readableEnded) return undefined;
  const headers = new Headers(sent);
  for (const name of ['content-length', 'content-encoding']) headers.delete(name);
  return { headers, body: readableDidRead ? textOf(body, headers.get('content-type') ?? '') : null };
}
