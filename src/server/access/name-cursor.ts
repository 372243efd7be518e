import { readName } from '../../access/names.ts';
import { badCursor } from '../api/schemas/page.ts';

/** For lists that go by name. */
export function nameCursorOf(after: string | undefined): string | undefined {
  if (after === undefined || readName(after) === after) return after;
  throw badCursor(after);
}
