import type { IncomingMessage } from 'node:http';
import { isRecord } from '../../core/input.ts';
import type { RequestBody } from '../../http/request.ts';
import { BODY_PATIENCE, startOf } from '../body-start.ts';

type Incoming = IncomingMessage & {
  body?: unknown;
  file?: unknown;
  files?: unknown;
  readableBuffer?: Iterable<Uint8Array | null>;
};

/** False for HTTP/2 and for injected requests, whose bodies need no length and come only when asked for. */
const isHttp1 = ({ socket }: IncomingMessage): boolean => 'parser' in socket;

/** What a parser has left on the request. Multer puts files beside the body: one, a list, or lists by field. */
function parsedBy({ body, file, files }: Incoming): RequestBody {
  const uploads = [file, ...Object.values(files ?? {}).flat()]
    .filter(isRecord)
    .map(({ fieldname = '', originalname = '' }) => [String(fieldname), String(originalname)] as const);
  return { parsed: body, uploads };
}

function announcesBody(request: IncomingMessage): boolean {
  const { headers, method } = request;
  const length = headers['content-length'];
  if (length !== undefined) return Number(length) > 0;
  return headers['transfer-encoding'] !== undefined || (method !== 'GET' && method !== 'HEAD' && !isHttp1(request));
}

/** Whether anybody has begun to read a request's body. */
export function isTaken(request: IncomingMessage): boolean {
  return request.readableDidRead || request.readableFlowing !== null || request.readableEncoding !== null;
}

function ask(request: IncomingMessage, size: number): void {
  // Only an injected stream can answer at once.
  const given: Buffer | null = request.read(size);
  if (given) request.unshift(given);
}

/**
 * Copies the start of a body as it is pushed into the request stream, which keeps every byte and stays unread.
 * So whatever the app attaches, and however late, behaves as if the guard were not there.
 */
export function readBody(request: Incoming, limit: number): Promise<RequestBody | undefined> | undefined {
  if (!announcesBody(request)) return undefined;
  if (isTaken(request) && request.readableLength === 0) return Promise.resolve(parsedBy(request));
  if (request.readableFlowing || request.readableEncoding) return Promise.resolve(parsedBy(request));

  // Reading and putting back would mark the stream as used, and a Fetch `Request` cannot be made from such a one.
  const chunks = [...(request.readableBuffer ?? [])].filter((chunk) => chunk !== null);
  let size = request.readableLength;
  // Serverless hosts hand over a request that is complete, with its body as a property.
  if (request.complete && size === 0)
    return Promise.resolve(request.body === undefined ? undefined : parsedBy(request));
  if (request.complete || size > limit) return Promise.resolve(startOf(chunks, limit));

  return new Promise((resolve) => {
    const { push } = request;
    const finish = (cutShort?: 'timeout'): void => {
      clearTimeout(timer);
      request.push = push;
      request.off('close', giveUp);
      resolve(startOf(chunks, limit, cutShort));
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
    // A full buffer has paused the socket. Asking for more than there is starts it again, and takes nothing.
    if (size > 0 || !isHttp1(request)) ask(request, limit + 1);
  });
}
