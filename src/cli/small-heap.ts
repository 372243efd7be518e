import { setFlagsFromString } from 'node:v8';

/** Tunes the collector for a long stream. Only a command may do this, since it holds for the whole process. */
export function keepHeapSmall(): void {
  // The first lines all wait in the reorder buffer, from which V8 would conclude that every line lives long.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // By default the heap grows to four times what is live before it is collected.
  setFlagsFromString('--heap-growing-percent=50');
  // From Node.js 24 on, the young generation would grow to 128 MB.
  setFlagsFromString('--semi-space-growth-factor=1');
}
