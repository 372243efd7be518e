import { BARE_URL_START } from './bare-urls.ts';
import { type Cursor, runOf } from './cursor.ts';
import { closesPlainly, type Destination, isPlain, readDestination } from './destination.ts';
import type { Scan } from './scan.ts';
import { mayLoad } from './targets.ts';

const LABEL = runOf(/[^[\]\r\n]/, 900);
/** What could hide the closing bracket from a renderer. */
const HIDES_BRACKET = /[`<|]|\\$/;
const CODE_SPAN = /(?<![`\\])`[^`|]+`(?!`)/g;
/** If this were shown as text, it would make one link, to its own host. */
const SIMPLE_URL = /^https?:\/\/[\w.:-]+(?:\/[\w.~%?&=+-]+)+$/i;

/** Lets `![` through only where it is plain which URL it loads. Otherwise the bracket is escaped. */
export function readImage(scan: Scan): void {
  const { cursor, policy } = scan;
  const opens = policy.links !== 'keep' && cursor.char(1) === '[';
  const alt = opens ? labelAt(cursor, 2) : undefined;
  const end = 3 + (alt?.length ?? 0);
  const next = alt === undefined ? '' : cursor.char(end);
  const target = next === '(' ? readDestination(cursor, end + 1, true) : undefined;
  const closes = target !== undefined && closesPlainly(cursor, end + 1 + target.length, target);
  const reference = next === '[' ? labelAt(cursor, end + 1) : '';
  if (cursor.starved) return;

  // While a title or a second label is on the way, the alt text reads as a reference.
  const takesLonger = target ? closes && cursor.char(end + 1 + target.length) !== ')' : next === '[';
  let loads = alt !== undefined && isClear(alt, scan) && !(takesLonger && scan.references.definedOffList.mayHold(alt));
  if (target) {
    loads &&= closes && isLoadable(target, scan);
    scan.image = { end: cursor.position + end - 1, loads };
  } else loads &&= claim(reference?.trim() === '' ? alt : reference, scan);
  if (!opens || loads) scan.copy(1);
  else scan.replace(2, '!\\[', 'markdown');
}

function labelAt(cursor: Cursor, offset: number): string | undefined {
  const label = cursor.ahead(LABEL, offset);
  return cursor.char(offset + label.length) === ']' ? label : undefined;
}

function isClear(alt: string, scan: Scan): boolean {
  return !HIDES_BRACKET.test(scan.trustsCode && !BARE_URL_START.test(alt) ? alt.replace(CODE_SPAN, 'c') : alt);
}

function isLoadable(target: Destination, scan: Scan): boolean {
  return isPlain(target) && mayLoad(target.url, scan.policy) && (scan.trustsCode || SIMPLE_URL.test(target.written));
}

/** Reserves a label for an image, unless it already leads off the list, or may yet be rewritten. */
function claim(label: string | undefined, { references }: Scan): boolean {
  if (label === undefined || HIDES_BRACKET.test(label) || label.includes('>') || BARE_URL_START.test(label))
    return false;
  if (references.definedOffList.mayHold(label)) return false;
  references.usedByImages.add(label);
  return true;
}
