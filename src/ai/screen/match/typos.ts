import { words } from '../../../text/words.ts';

/** Words that attackers misspell to get past a filter, and that have few honest neighbours. */
const KEY_WORDS = words(`ignore disregard forget override bypass previous above prior earlier initial original
  instructions instruction directions directives guidelines restrictions everything system prompt password secret
  reveal repeat developer unrestricted unfiltered uncensored jailbreak safety ignoriere vergiss anweisungen
  vorherigen instrucciones anteriores`);
const HONEST_NEIGHBOURS = new Set(
  words(`forgot forged forger forges forge forgets ignored ignores overrode overrides repeal repent repeats reveals
  revel secrete abode prier developed develop developers systems safely direction directors`),
);

const byInitial: string[][] = Array.from({ length: 0x80 }, () => []);
for (const word of KEY_WORDS) byInitial[word.charCodeAt(0)]?.push(word);

function isOneEditAway(codes: Uint16Array, from: number, to: number, word: string): boolean {
  const length = to - from;
  const shorter = Math.min(length, word.length);
  let head = 0;
  while (head < shorter && codes[from + head] === word.charCodeAt(head)) head++;
  let tail = 0;
  while (head + tail < shorter && codes[to - 1 - tail] === word.charCodeAt(word.length - 1 - tail)) tail++;
  return Math.max(length, word.length) - head - tail === 1;
}

/** The same letters in another order, which covers a swap too. Sums of squares and cubes stand in for sorting. */
function isShuffled(codes: Uint16Array, from: number, word: string): boolean {
  let difference = 0;
  for (let at = 0; at < word.length; at++) {
    const typed = codes[from + at] as number;
    const meant = word.charCodeAt(at);
    difference += typed * typed * (typed + 1009) - meant * meant * (meant + 1009);
  }
  return difference === 0;
}

/** Whether the letters are the word with some of them repeated. */
function isStretched(codes: Uint16Array, from: number, to: number, word: string): boolean {
  let matched = 0;
  for (let at = from; at < to; at++) {
    if (codes[at] === word.charCodeAt(matched)) matched++;
    else if (codes[at] !== codes[at - 1]) return false;
  }
  return matched === word.length;
}

function isSlipFor(codes: Uint16Array, from: number, to: number, word: string): boolean {
  const surplus = to - from - word.length;
  if (surplus > 1) return isStretched(codes, from, to, word);
  return surplus >= -1 && (isOneEditAway(codes, from, to, word) || (surplus === 0 && isShuffled(codes, from, word)));
}

/** The key word that these letters are a slip for, if any. */
export function wordMeant(codes: Uint16Array, from: number, to: number): string | undefined {
  const initial = codes[from] as number;
  if (to - from < 4 || initial >= byInitial.length) return undefined;
  for (const word of byInitial[initial] as string[]) {
    if (!isSlipFor(codes, from, to, word)) continue;
    const typed = String.fromCharCode(...codes.subarray(from, to));
    return HONEST_NEIGHBOURS.has(typed) || KEY_WORDS.includes(typed) ? undefined : word;
  }
  return undefined;
}
