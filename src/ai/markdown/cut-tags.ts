import { readOpeningAngle } from './angles.ts';
import { runOf } from './cursor.ts';
import type { Scan } from './scan.ts';

const INSIDE = runOf(/[^<>\r\n]/);
const TAG = /^(\/?)([a-z][a-z\d-]*)(?:[ \t/].*)?$/is;
const COMMENT = /^!--.*--$/s;

/** Cuts a tag down to its name if that is on the allow list, and drops it if not. */
export function cutTag(scan: Scan): void {
  const { cursor } = scan;
  const inside = /[a-z/!]/i.test(cursor.char(1)) ? cursor.ahead(INSIDE, 1) : '';
  const closed = inside !== '' && cursor.char(1 + inside.length) === '>';
  if (cursor.starved) return;
  const [, slash, name] = (closed && TAG.exec(inside)) || [];
  const allowed = name !== undefined && scan.policy.allowTags.has(name.toLowerCase());
  // In `a<b, c>d` or `a<b + c>d` there is no tag to cut.
  const isTag = name !== undefined && /^[\w \t:./-]*(?:=|$)/.test(inside);
  const bare = allowed && /^\/?\w+ ?\/?$/.test(inside);
  if (isTag && !bare) scan.replace(inside.length + 2, allowed ? `<${slash}${name}>` : '', 'html');
  else if (closed && COMMENT.test(inside)) scan.replace(inside.length + 2, '', 'html');
  else readOpeningAngle(scan);
}
