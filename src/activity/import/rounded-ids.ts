import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import { idOf, valueAt } from '../payload.ts';
import type { ActivityRule } from '../rules/compile.ts';

/** Alone, or after a subject's type. The plus sign tells it from a hexadecimal id. */
const ROUNDED = /(?:^|:)\d(?:[.,]\d+)?E\+\d{2,3}$/i;

/** A long id that was shortened to a few digits names nobody, or several people at once. */
export function checkNotRounded(id: unknown, field: string): void {
  if (typeof id === 'string' && ROUNDED.test(id))
    throw new InputError(field, `${quoted(id)} was rounded by a spreadsheet.`, 'Save the column as text.');
}

function idPathsOf({ subject, object, actor, when }: ActivityRule): (string | undefined)[] {
  const compared = when.flatMap(({ path, sameAs, differsFrom }) =>
    (sameAs ?? differsFrom) === undefined ? [] : [path, sameAs, differsFrom],
  );
  return [subject, object, ...actor, ...compared];
}

/** Only what the rules read as an id is checked, since any other column may hold a large number. */
export function checkIdsOfEvent(rules: readonly ActivityRule[], payload: unknown): void {
  for (const path of rules.flatMap(idPathsOf))
    if (path !== undefined) checkNotRounded(idOf(valueAt(payload, path)), path);
}
