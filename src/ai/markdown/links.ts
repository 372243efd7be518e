import { REST_OF_URL } from './bare-urls.ts';
import { closesPlainly, type Destination, isPlain, readDestination } from './destination.ts';
import type { Label, Scan } from './scan.ts';
import { mayLinkTo, mayLoad } from './targets.ts';

const SPACES = /[ \t]{0,16}/y;

export function readOpeningBracket(scan: Scan): void {
  const after = scan.last;
  scan.label = undefined;
  scan.copy(1);
  scan.label = { text: '', after };
}

/** Whatever follows `](` or `]:` is judged as a destination, without asking whether a label came before. */
export function readClosingBracket(scan: Scan): void {
  const { cursor, label } = scan;
  const next = cursor.char(1);
  if (cursor.starved) return;
  // In `cost[i]: ...` the bracket cannot begin a definition.
  if (next === ':' && !/\w/.test(label?.after ?? '')) readDefinition(scan, label);
  else if (next === '(') readInlineTarget(scan, label);
  else scan.copy(1);
  if (!cursor.starved) scan.label = undefined;
}

function readInlineTarget(scan: Scan, label: Label | undefined): void {
  const { cursor } = scan;
  const target = readDestination(cursor, 2, true);
  const end = 2 + target.length;
  const closes = closesPlainly(cursor, end, target);
  const following = cursor.char(end + cursor.ahead(SPACES, end).length);
  if (cursor.starved) return;

  if (cursor.position === scan.blockedImageEnd || !mayFollow(target, scan)) {
    const counted = cursor.position === scan.blockedImageEnd;
    scan.copy(2);
    scan.write(isRemovable(target) ? 'blocked' : 'blocked)');
    leaveOut(target, scan);
    if (!counted) scan.count('markdown');
    scan.agreed &&= closes && isRemovable(target);
    return;
  }
  const plain = isPlain(target);
  const opened = label !== undefined && label.after !== ']' && !/^\^|\|/.test(label.text);
  // A link in every renderer. Any other destination may be shown as text, and is read again as such.
  scan.copy(plain && closes && opened && scan.trustsCode ? end : 2);
  // A destination or a title can swallow a backtick. The arguments in `f[i](a, b)` are neither.
  scan.agreed &&= plain && (closes || /\w/.test(following));
}

function readDefinition(scan: Scan, label: Label | undefined): void {
  const { cursor, references, policy } = scan;
  const target = readDestination(cursor, 2, false);
  if (cursor.starved) return;
  scan.blocks.noteDefinition();
  const loadable = policy.links === 'keep' || (isPlain(target) && mayLoad(target.url, policy));
  if (loadable || (target.written === '' && target.complete && !target.gap.includes('>'))) {
    scan.copy(2);
    return;
  }
  // A label that began on another line could be any image's.
  const forImage = label ? references.usedByImages.mayHold(label.text) : references.usedByImages.any;
  references.definedOffList.add(label?.text);
  if (!forImage && mayFollow(target, scan)) {
    scan.copy(2);
    return;
  }
  // An image must be left with no definition, or it would load `(blocked)`.
  scan.replace(2, forImage ? ']\\: (blocked)' : ']: (blocked)', 'markdown');
  leaveOut(target, scan);
  scan.agreed = false;
}

function mayFollow({ url, complete }: Destination, { policy }: Scan): boolean {
  if (policy.links === 'keep') return true;
  // However it goes on, a destination that begins like this is relative.
  return (complete || /^[\w\s<=]*[(,[\]|$^{]|^[\w\s]*\\?$/.test(url)) && mayLinkTo(url, policy) && url.length < 4000;
}

// Line ends and backticks stay, because what is code depends on them.
function isRemovable({ gap, written, complete }: Destination): boolean {
  return complete && !/[\r\n`]/.test(gap + written);
}

function leaveOut(target: Destination, scan: Scan): void {
  if (isRemovable(target)) scan.cursor.at += target.length;
  else scan.dropping = REST_OF_URL;
}
