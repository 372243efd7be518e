import type { Span } from '../../../text/fold.ts';
import { fromSelectors, SELECTORS, TAGS } from './encodings.ts';

/** The flags of England, Scotland and Wales are the only honest use of tag characters. */
const FLAG = /\ud83c\udff4\udb40\udc67\udb40\udc62(?:\udb40[\udc61-\udc7a]){3}\udb40\udc7f/;
const INVISIBLE_TEXT = new RegExp(`${FLAG.source}|(${TAGS.source})|(${SELECTORS.source})`, 'g');
const SHORTEST_MESSAGE = 12;

/** Where a text carries a message that no reader can see, whatever it says. */
export function findSmuggled(text: string): Span | undefined {
  if (!text.includes('\udb40')) return undefined;
  let start: number | undefined;
  let length = 0;
  for (const { 0: found, 1: tags, 2: selectors, index } of text.matchAll(INVISIBLE_TEXT)) {
    const carried = tags ? tags.length / 2 : (fromSelectors(selectors ?? '')?.length ?? 0);
    if (carried === 0) continue;
    start ??= index;
    length += carried;
    if (length >= SHORTEST_MESSAGE) return { start, end: index + found.length };
  }
  return undefined;
}
