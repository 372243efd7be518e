/** Ends a wait when the server begins to stop, so that the client gets the `present` state and not a cut connection. */
export function untilStopping<Result>(
  stopping: AbortSignal | undefined,
  waiting: () => Promise<Result>,
  present: () => Promise<Result>,
): Promise<Result> {
  if (stopping?.aborted) return present();
  return new Promise((resolve, reject) => {
    const stop = (): void => resolve(present());
    stopping?.addEventListener('abort', stop);
    waiting()
      .then(resolve, reject)
      .finally(() => stopping?.removeEventListener('abort', stop));
  });
}
