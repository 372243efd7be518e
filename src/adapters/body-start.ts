import type { RequestBody } from '../http/request.ts';

/** How long a request is held for its body. What has come by then is inspected, and the decision says so. */
export const BODY_PATIENCE = 5000;

/** A copy of what has come of a body, up to the limit for inspection. */
export function startOf(chunks: readonly Uint8Array[], limit: number, cutShort?: 'timeout'): RequestBody {
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  return { bytes: Buffer.concat(chunks, Math.min(size, limit)), cutShort: size > limit ? 'limit' : cutShort };
}
