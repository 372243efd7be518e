import type { ReadProgress } from '../replay/logs/read-logs.ts';
import { counted } from '../text/table.ts';

const REDRAW_EVERY = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that is redrawn in place. Anything but a terminal gets none of it. */
export function progressLine(): { update(progress: ReadProgress): void; clear(): void } | undefined {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  let drawnAt = Number.NEGATIVE_INFINITY;
  return {
    update({ bytesRead, bytesTotal, lines }) {
      if (performance.now() - drawnAt < REDRAW_EVERY) return;
      drawnAt = performance.now();
      const share = bytesTotal ? `${Math.floor((100 * bytesRead) / bytesTotal)}%, ` : '';
      process.stderr.write(`${CLEAR_LINE}Replaying: ${share}${counted(lines, 'line')}`);
    },
    clear: () => void process.stderr.write(CLEAR_LINE),
  };
}
