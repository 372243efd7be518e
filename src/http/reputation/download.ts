import { messageOf } from '../../core/errors.ts';
import type { Barrier } from '../../engine/network/barrier.ts';
import { checkedFetch, type Download } from '../../engine/network/checked-fetch.ts';

/** A GET whose failure names its cause, where fetch says only "fetch failed". */
export async function get(
  url: URL | string,
  init: Download & Pick<RequestInit, 'redirect'>,
  barrier?: Barrier,
): Promise<Response> {
  try {
    return await checkedFetch(url, init, barrier);
  } catch (error) {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    throw new Error(`It could not be reached: ${messageOf(cause) || Object(cause).code}.`);
  }
}

/** Undefined past `limit` bytes, of which no more are read. */
export async function bodyWithin({ body }: Response, limit: number): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of body ?? []) {
      length += chunk.length;
      if (length > limit) return undefined;
      chunks.push(chunk);
    }
  } catch {
    throw new Error('Its reply broke off.');
  }
  return Buffer.concat(chunks);
}

export async function discard({ body }: Response): Promise<void> {
  await body?.cancel().catch(() => {});
}
