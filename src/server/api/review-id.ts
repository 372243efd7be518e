import { isId } from '../../review/ids.ts';
import { notFound } from '../../review/input.ts';
import { quoted } from '../../text/printable.ts';

/** To the library a malformed id is a wrong argument. In a path it is something that is not there. */
export function reviewId(what: 'case' | 'appeal', id: string): string {
  if (isId(id)) return id;
  throw notFound(what, quoted(id));
}
