export const PERSONAL_TYPES = [
  'email',
  'phone',
  'card',
  'iban',
  'ssn',
  'it_tax_code',
  'it_vat',
  'it_address',
  'ip',
  'secret',
  'private_key',
] as const;
export type PersonalType = (typeof PERSONAL_TYPES)[number];

/** UTF-16 offsets. */
export interface Span {
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

/** Finds spans in text that arrives in pieces. What it finds does not depend on where the pieces are cut. */
export interface SpanSource {
  /** Gives the spans that have become certain, in order, as offsets into the whole text. */
  read(chunk: string, last: boolean): Span[];
  /** Every span that starts before this offset has been given. */
  readonly settled: number;
}
