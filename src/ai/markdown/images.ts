import { BARE_URL_START } from './bare-urls.ts';
import { type Cursor, runOf } from './cursor.ts';
import { closesPlainly, isPlain, readDestination } from './destination.ts';
import type { Scan } from './scan.ts';
import { mayLoad } from './targets.ts';

const LABEL = runOf(/[^[\]\r\n]/, 900);
/** What could hide the closing bracket from a renderer. */
const HIDES_BRACKET = /[`<|]|\\$/;
const CODE_SPAN = /(?<![`\\])`[^`|]+`(?!`)/g;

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

  const clear = alt !== undefined && !HIDES_BRACKET.test(scan.trustsCode ? alt.replace(CODE_SPAN, '') : alt);
  const loadable = target && closes && isPlain(target) && mayLoad(target.url, policy);
  if (!opens || (clear && (target ? loadable : reference !== undefined && claim([alt, reference], scan)))) {
    scan.copy(1);
    return;
  }
  if (target && !loadable) scan.blockedImageEnd = cursor.position + end - 1;
  scan.label = undefined;
  scan.replace(2, '!\\[', 'markdown');
}

function labelAt(cursor: Cursor, offset: number): string | undefined {
  const label = cursor.ahead(LABEL, offset);
  return cursor.char(offset + label.length) === ']' ? label : undefined;
}

/** Reserves labels for an image, unless one of them already leads off the list, or may yet be rewritten. */
function claim([alt, reference]: readonly [string, string], { references }: Scan): boolean {
  const labels = reference.trim() === '' ? [alt] : [reference];
  const unsafe = (label: string): boolean =>
    HIDES_BRACKET.test(label) ||
    /[>]/.test(label) ||
    BARE_URL_START.test(label) ||
    references.definedOffList.mayHold(label);
  if (labels.some(unsafe)) return false;
  for (const label of labels) references.usedByImages.add(label);
  return true;
}
