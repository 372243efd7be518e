import type { IncomingMessage } from 'node:http';
import type { RequestBody } from '../../http/request.ts';

/** How long a request is held for its body. What has come by then is inspected, and the decision says so. */
export const BODY_PATIENCE = 5000;

type Incoming = IncomingMessage & { body?: unknown };

function announcesBody({ headers, httpVersionMajor, method }: IncomingMessage): boolean {
  const length = headers['content-length'];
  if (length !== undefined) return Number(length) > 0;
  return httpVersionMajor === 1 ? headers['transfer-encoding'] !== undefined : method !== 'GET' && method !== 'HEAD';
}

/** Takes what the stream holds and puts it straight back, before the stream could end. */
function peek(request: IncomingMessage, size: number): Buffer | null {
  const held: Buffer | null = request.read(size);
  if (held) request.unshift(held);
  return held;
}

/**
 * Copies the start of a body as it is pushed into the request stream, which keeps every byte and stays unread.
 * So whatever the app attaches, and however late, behaves as if the guard were not there.
 */
export function readBody(request: Incoming, limit: number): Promise<RequestBody | undefined> | undefined {
  if (!announcesBody(request)) return undefined;
  const isTaken = request.readableDidRead || request.readableFlowing !== null || request.readableEncoding !== null;
  if (isTaken && request.readableLength === 0) return Promise.resolve({ parsed: request.body });
  if (request.readableFlowing || request.readableEncoding) return Promise.resolve({ parsed: request.body });

  const held = request.readableLength > 0 ? peek(request, request.readableLength) : null;
  const chunks: Uint8Array[] = held ? [held] : [];
  let size = held?.length ?? 0;
  const bodyOf = (cutShort?: 'timeout'): RequestBody => ({
    bytes: Buffer.concat(chunks, Math.min(size, limit)),
    cutShort: size > limit ? 'limit' : cutShort,
  });
  // Serverless hosts hand over a request that is complete, with its body as a property.
  if (request.complete && size === 0)
    return Promise.resolve(request.body === undefined ? undefined : { parsed: request.body });
  if (request.complete || size > limit) return Promise.resolve(bodyOf());

  return new Promise((resolve) => {
    const { push } = request;
    const finish = (cutShort?: 'timeout'): void => {
      clearTimeout(timer);
      request.push = push;
      request.off('close', giveUp);
      resolve(bodyOf(cutShort));
    };
    const giveUp = (): void => finish('timeout');
    const timer = setTimeout(giveUp, BODY_PATIENCE);
    request.on('close', giveUp);
    request.push = (chunk: Uint8Array | string | null, encoding) => {
      const hasRoom = push.call(request, chunk, encoding);
      if (chunk !== null) {
        const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
        chunks.push(bytes);
        size += bytes.length;
        // Ignores back-pressure up to the limit, since nobody reads until the guard has decided.
        if (size <= limit) return true;
      }
      finish();
      return hasRoom;
    };
    // HTTP/2 and injected requests send nothing until they are asked.
    if (!('parser' in request.socket)) peek(request, limit + 1);
  });
}
