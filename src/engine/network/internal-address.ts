import { fromIPv4, readAddress } from '../../core/address.ts';
import { parseRange } from '../../core/range.ts';
import { RangeMap } from '../../core/range-map.ts';
import { words } from '../../text/words.ts';

const rangesOf = (list: string): RangeMap<true> =>
  words(list).reduce((map, range) => map.set(parseRange(range, 'range'), true), new RangeMap<true>());

const INTERNET = rangesOf('0.0.0.0/0 2000::/3');
// Teredo and 6to4 lead to whatever IPv4 address they carry. 168.63.129.16 is the host of a machine in Azure.
const INTERNAL = rangesOf(`0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 168.63.129.16 169.254.0.0/16 172.16.0.0/12
  192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 224.0.0.0/3 2001::/32 2002::/16`);
const NAT64 = rangesOf('64:ff9b::/96');

/** Whether an address is anything but that of a host on the internet. What cannot be read counts as internal. */
export function isInternal(text: string): boolean {
  const given = readAddress(text);
  if (!given) return true;
  const address = NAT64.find(given) ? fromIPv4(given.w3) : given;
  return !INTERNET.find(address) || INTERNAL.find(address) === true;
}
