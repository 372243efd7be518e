import { isRecord } from '../../core/input.ts';

export interface Piece {
  readonly subject: string | null;
  readonly record: string | null;
  readonly json: string;
}

const textOr = (value: unknown): string | null => (typeof value === 'string' ? value : null);

/**
 * Cuts out each object that is about somebody, such as a standing, a case or a flag. The first piece is what remains,
 * with `{ [mark]: n }` for each of the others. Nobody must be able to guess `mark`.
 */
export function cutUp(answer: unknown, mark: string): Piece[] {
  const pieces: Piece[] = [];
  const json = JSON.stringify(answer, (_key, value: unknown) => {
    if (!isRecord(value)) return value;
    const [subject, record] = [textOr(value.subject ?? value.owner), textOr(value.record)];
    if (subject === null && record === null) return value;
    return { [mark]: pieces.push({ subject, record, json: JSON.stringify(value) }) };
  });
  return [{ subject: null, record: null, json }, ...pieces];
}

export function putTogether(pieces: readonly Piece[], mark: string): unknown {
  const read = (place: unknown): string => pieces[Number(place)]?.json ?? 'null';
  return JSON.parse(read(0), (_key, value: unknown) =>
    isRecord(value) && mark in value ? JSON.parse(read(value[mark])) : value,
  );
}
