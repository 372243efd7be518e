import { InputError } from '../../core/errors.ts';

export interface Page<Item> {
  readonly items: readonly Item[];
  /** Give it as `after` for the next page. Null at the end. */
  readonly next: string | null;
}

type Part = 'text' | 'whole';
type Parts<Shape extends readonly Part[]> = { [Place in keyof Shape]: Shape[Place] extends 'text' ? string : number };

const LONGEST = 2048;

export const cursorOf = (...parts: readonly (string | number)[]): string =>
  Buffer.from(JSON.stringify(parts)).toString('base64url');

function decoded(value: unknown): unknown {
  if (typeof value !== 'string' || value.length > LONGEST) return undefined;
  try {
    return JSON.parse(Buffer.from(value, 'base64url').toString());
  } catch {
    return undefined;
  }
}

const fits = (part: unknown, kind: Part | undefined): boolean =>
  kind === 'text' ? typeof part === 'string' && !/[\0\p{Cs}]/u.test(part) : Number.isSafeInteger(part);

export function parseCursor<const Shape extends readonly Part[]>(
  value: unknown,
  shape: Shape,
): Parts<Shape> | undefined {
  if (value === undefined) return undefined;
  const parts = decoded(value);
  if (Array.isArray(parts) && parts.length === shape.length && parts.every((part, place) => fits(part, shape[place])))
    return parts as Parts<Shape>;
  throw new InputError('after', 'is not a cursor of this list.', 'Give the "next" of the page before.');
}
