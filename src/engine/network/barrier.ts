import { readAddress } from '../../core/address.ts';
import { InputError } from '../../core/errors.ts';
import { parseRange } from '../../core/range.ts';
import { RangeMap } from '../../core/range-map.ts';
import { quoted } from '../../text/printable.ts';
import { isInternal } from './internal-address.ts';

/** Whether an address must not be connected to. */
export type Barrier = (address: string) => boolean;

/** The barrier for a URL in a policy. Undefined if the operator wrote it, and so may point it anywhere. */
export type BarrierFor = (url: string) => Barrier | undefined;

const VARIABLE = 'WARDLINE_ALLOW_INTERNAL';

export const ALLOWING_INTERNAL = `The operator can allow it with the option allowInternal, or with ${VARIABLE}.`;

/** Bars the internal addresses, other than those that the operator lists in the option or the environment. */
export function parseBarrier(given: unknown): Barrier {
  const [field, list] =
    given === undefined ? [VARIABLE, process.env[VARIABLE]?.match(/[^\s,]+/g) ?? []] : ['allowInternal', given];
  if (!Array.isArray(list))
    throw new InputError(field, `expected a list of addresses and ranges, not ${quoted(list)}.`);
  const allowed = new RangeMap<true>();
  for (const range of list) allowed.set(parseRange(range, field, 128), true);
  return (text) => {
    const address = readAddress(text);
    return isInternal(text) && !(address && allowed.find(address));
  };
}
