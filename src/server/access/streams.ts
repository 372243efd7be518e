import { SECOND } from '../../core/duration.ts';
import type { Visit } from './gate.ts';

const CHECK_EVERY = SECOND;

/** An event stream that ends cleanly when the server stops, or when its reader's credentials change or end. */
export function watched(source: ReadableStream<Uint8Array>, visit: Visit, stopping?: AbortSignal): ReadableStream {
  const reader = source.getReader();
  const end = (): void => {
    clearInterval(timer);
    stopping?.removeEventListener('abort', end);
    reader.cancel().catch(() => {});
  };
  const check = async (): Promise<void> => {
    const now = await visit.gate.identify(visit).catch(() => undefined);
    if (!now || now.role !== visit.identity?.role) end();
  };
  const timer = setInterval(check, CHECK_EVERY).unref();
  if (stopping?.aborted) end();
  else stopping?.addEventListener('abort', end);
  reader.closed.then(end, end);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: end,
  });
}
