import type { RequestBody } from '../../http/request.ts';
import { BODY_PATIENCE, startOf } from '../body-start.ts';

// In older versions of Node, collecting a clone cancels the body of the original, so the clone has to live as long.
const clones = new WeakMap<Request, Request>();

/** Reads the start of a body from a clone, so that the app gets the very same request, with a body that still streams. */
export function readBody(request: Request, limit: number): Promise<RequestBody> | undefined {
  const { method, headers } = request;
  if (method === 'GET' || method === 'HEAD' || headers.get('content-length') === '0') return undefined;
  if (request.bodyUsed || request.body?.locked) return Promise.resolve({ parsed: undefined });
  if (!request.body) return undefined;
  const clone = request.clone();
  clones.set(request, clone);
  return clone.body ? readStart(clone.body.getReader(), limit) : undefined;
}

async function readStart(reader: ReadableStreamDefaultReader<Uint8Array>, limit: number): Promise<RequestBody> {
  const chunks: Uint8Array[] = [];
  let cutShort: 'timeout' | undefined;
  // A clone that stayed open would queue the whole upload. Cancelling settles only once the app is done with its half.
  const letGo = (): void => void reader.cancel().catch(() => {});
  const timer = setTimeout(() => {
    cutShort = 'timeout';
    letGo();
  }, BODY_PATIENCE);
  try {
    for (let size = 0; size <= limit; ) {
      const { done, value } = await reader.read();
      if (done) break;
      const bytes = value instanceof Uint8Array ? value : Buffer.from(value);
      chunks.push(bytes);
      size += bytes.length;
    }
  } catch {
    // The client hung up. The app meets the same error when it reads.
    cutShort = 'timeout';
  }
  clearTimeout(timer);
  letGo();
  return startOf(chunks, limit, cutShort);
}
