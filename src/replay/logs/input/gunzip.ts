import { createGunzip } from 'node:zlib';

/**
 * Inflates every member of a gzip stream. Damage ends it quietly, through `onDamage`.
 * It is driven by hand because a piped stream throws away the output that it holds when it fails.
 */
export async function* gunzip(
  source: AsyncIterable<Buffer>,
  chunkSize: number,
  onDamage: (error: Error) => void,
): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize });
  let isWorking = false;
  let hasStopped = false;
  let wake = () => {};
  const stop = () => {
    hasStopped = true;
    wake();
  };
  const rest = () => {
    isWorking = false;
    wake();
  };
  inflater.on('readable', () => wake());
  inflater.on('end', stop);
  inflater.on('error', (error) => {
    onDamage(error);
    stop();
  });

  async function* output(): AsyncGenerator<Buffer> {
    for (;;) {
      const chunk: Buffer | null = inflater.read();
      if (chunk) yield chunk;
      else if (hasStopped || !isWorking) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  try {
    for await (const chunk of source) {
      isWorking = true;
      inflater.write(chunk, rest);
      yield* output();
      if (hasStopped) return;
    }
    isWorking = true;
    inflater.end();
    yield* output();
  } finally {
    inflater.destroy();
  }
}
