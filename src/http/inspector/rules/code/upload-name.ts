import type { Field } from '../../rule.ts';
import type { Sign } from './signs.ts';

const FILE_NAME_HEADER = /file[-_.]?name$|^content-disposition$/i;

/** A file name that a server would run or trust. Code hosts receive such files honestly, so it is never certain. */
export function uploadSign(hints: readonly string[], name: RegExp): Sign {
  return {
    grade: 'payload',
    hints,
    find: (reading, field) => (namesUpload(field) ? name.exec(reading)?.[0] : undefined),
  };
}

function namesUpload({ kind, name }: Field): boolean {
  return kind === 'upload' || (kind === 'header' && FILE_NAME_HEADER.test(name));
}
