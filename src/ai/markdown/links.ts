import { REST_OF_URL } from './bare-urls.ts';
import { closesPlainly, type Destination, isPlain, readDestination } from './destination.ts';
import type { Label, Scan } from './scan.ts';
import { isRelative, mayLinkTo, mayLoad } from './targets.ts';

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

  const image = scan.image?.end === cursor.position ? scan.image : undefined;
  if (image ? !image.loads : !mayFollow(target, scan)) {
    scan.copy(2);
    replaceTarget(scan, target, isRemovable(target) ? 'blocked' : 'blocked)');
    if (!image) scan.count('markdown');
    scan.agreed &&= closes;
    return;
  }
  const plain = isPlain(target);
  const opened = label !== undefined && label.after !== ']' && !/^\^|\|/.test(label.text);
  // A link in every renderer. Any other destination may be shown as text, and is read again as such.
  scan.copy(image || (plain && closes && opened && scan.trustsCode) ? end : 2);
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
  if (!forImage) references.definedOffList.add(label?.text);
  if (!forImage && mayFollow(target, scan)) {
    scan.copy(2);
    return;
  }
  // An image must be left with no definition, or it would load `(blocked)`.
  scan.replace(2, forImage ? ']\\:' : ']:', 'markdown');
  replaceTarget(scan, target, isRemovable(target) ? '(blocked)' : ' (blocked) ');
  scan.agreed = false;
}

function mayFollow({ url, complete, overlong }: Destination, { policy }: Scan): boolean {
  return policy.links === 'keep' || (!overlong && (complete || isRelative(url)) && mayLinkTo(url, policy));
}

// Line ends, spaces and backticks stay, because the extent of code and of bare URLs depends on them.
function isRemovable({ gap, written, complete }: Destination): boolean {
  return complete && !/[\r\n]/.test(gap) && !/[ \t`]/.test(written);
}

function replaceTarget(scan: Scan, target: Destination, mark: string): void {
  if (isRemovable(target)) {
    scan.cursor.at += target.length;
    scan.write(target.gap + mark);
  } else {
    scan.write(mark);
    scan.dropping = REST_OF_URL;
    scan.agreed = false;
  }
}
