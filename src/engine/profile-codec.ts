import type { Fading } from '../core/decay.ts';
import { type Position, START } from '../core/position.ts';
import type { Profile } from '../core/profile.ts';
import { EMPTY_SUM, type Sum } from '../core/tally.ts';

/** A profile as JSON, with its linear buckets beside it as raw doubles: they can be many, and need no parsing. */
export interface EncodedProfile {
  readonly data: string;
  readonly buckets: Uint8Array | null;
}

interface EncodedSum extends Omit<Sum, 'lines' | 'custom'> {
  readonly lines?: (readonly [period: number, offset: number, length: number])[];
  readonly custom?: readonly Fading[];
}

interface EncodedPosition extends Partial<Omit<Position, 'tally'>> {
  readonly debit?: EncodedSum;
  readonly credit?: EncodedSum;
}

const unlessEmpty = <List extends readonly unknown[]>(list: List): List | undefined =>
  list.length > 0 ? list : undefined;

export function encodeProfile(profile: Profile): EncodedProfile {
  const parts: Float64Array[] = [];
  let length = 0;
  const encodeSum = (sum: Sum): EncodedSum | undefined => {
    if (sum === EMPTY_SUM) return undefined;
    const lines = sum.lines.map(([period, buckets]) => {
      parts.push(buckets);
      length += buckets.length;
      return [period, length - buckets.length, buckets.length] as const;
    });
    return { ...sum, lines: unlessEmpty(lines), custom: unlessEmpty(sum.custom) };
  };
  const encodePosition = ({ tally, rung, verdicts, windows, spent, pastBans, spared }: Position): EncodedPosition => ({
    debit: encodeSum(tally.debit),
    credit: encodeSum(tally.credit),
    rung: rung ?? undefined,
    verdicts: unlessEmpty(verdicts),
    windows: unlessEmpty(windows),
    spent: spent.challenge + spent.ban > 0 ? spent : undefined,
    pastBans: unlessEmpty(pastBans),
    spared: spared.challenge > 0 ? spared : undefined,
  });
  const data = JSON.stringify({
    ...profile,
    live: encodePosition(profile.live),
    shadow: profile.shadow && encodePosition(profile.shadow),
  });
  if (length === 0) return { data, buckets: null };
  const doubles = new Float64Array(length);
  let offset = 0;
  for (const part of parts) {
    doubles.set(part, offset);
    offset += part.length;
  }
  return { data, buckets: new Uint8Array(doubles.buffer) };
}

function doublesOf(bytes: Uint8Array | null): Float64Array {
  const aligned = bytes?.byteOffset === 0 ? bytes : Uint8Array.from(bytes ?? []);
  return new Float64Array(aligned.buffer, 0, aligned.length / Float64Array.BYTES_PER_ELEMENT);
}

export function decodeProfile({ data, buckets }: EncodedProfile): Profile {
  const decodeSum = (sum: EncodedSum | undefined): Sum => {
    if (!sum) return EMPTY_SUM;
    const lines = (sum.lines ?? []).map(
      ([period, offset, length]) => [period, doublesOf(buckets).subarray(offset, offset + length)] as const,
    );
    return { at: sum.at, flat: sum.flat, halves: sum.halves, lines, custom: sum.custom ?? EMPTY_SUM.custom };
  };
  const decodePosition = (position: EncodedPosition): Position => ({
    tally: { debit: decodeSum(position.debit), credit: decodeSum(position.credit) },
    rung: position.rung ?? null,
    verdicts: position.verdicts ?? START.verdicts,
    windows: position.windows ?? START.windows,
    spent: position.spent ?? START.spent,
    pastBans: position.pastBans ?? START.pastBans,
    spared: position.spared ?? START.spared,
  });
  const stored: Omit<Profile, 'live' | 'shadow'> & { live: EncodedPosition; shadow: EncodedPosition | null } =
    JSON.parse(data);
  return { ...stored, live: decodePosition(stored.live), shadow: stored.shadow && decodePosition(stored.shadow) };
}
