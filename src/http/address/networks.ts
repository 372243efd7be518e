import type { Address } from '../../core/address.ts';
import { InputError } from '../../core/errors.ts';
import { RANGE_REMEDY, readRange } from '../../core/range.ts';
import { RangeMap } from '../../core/range-map.ts';
import { nearest } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';

/** Ranges by name. Those of the CDNs are the ones that they publish. */
const NETWORKS: Readonly<Record<string, string>> = {
  loopback: '127.0.0.0/8 ::1/128',
  private: '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 fc00::/7',
  linklocal: '169.254.0.0/16 fe80::/10',
  cloudflare: `103.21.244.0/22 103.22.200.0/22 103.31.4.0/22 104.16.0.0/13 104.24.0.0/14 108.162.192.0/18
    131.0.72.0/22 141.101.64.0/18 162.158.0.0/15 172.64.0.0/13 173.245.48.0/20 188.114.96.0/20 190.93.240.0/20
    197.234.240.0/22 198.41.128.0/17 2400:cb00::/32 2405:8100::/32 2405:b500::/32 2606:4700::/32 2803:f800::/32
    2a06:98c0::/29 2c0f:f248::/32`,
  fastly: `23.235.32.0/20 43.249.72.0/22 103.244.50.0/24 103.245.222.0/23 103.245.224.0/24 104.156.80.0/20
    140.248.64.0/18 140.248.128.0/17 146.75.0.0/17 151.101.0.0/16 157.52.64.0/18 167.82.0.0/17 167.82.128.0/20
    167.82.160.0/20 167.82.224.0/20 172.111.64.0/18 185.31.16.0/22 199.27.72.0/21 199.232.0.0/16 2a04:4e40::/32
    2a04:4e42::/32`,
};

export const CDN_NAMES: readonly string[] = ['cloudflare', 'fastly'];

function addAll(map: RangeMap<string>, ranges: string, name: string): RangeMap<string> {
  for (const range of ranges.split(/\s+/).flatMap((text) => readRange(text) ?? [])) map.set(range, name);
  return map;
}

const KNOWN = Object.entries(NETWORKS).reduce(
  (map, [name, ranges]) => addAll(map, ranges, name),
  new RangeMap<string>(),
);
// As subjects, ::1 becomes ::, and every IPv4 client behind a NAT64 gateway shares one /64.
addAll(KNOWN, '::/64 0.0.0.0/8', 'loopback');
addAll(KNOWN, '64:ff9b::/64', 'nat64');

/** The name of the network that an address is in, if it is one that many clients may stand behind. */
export function sharedNetworkOf(address: Address): string | undefined {
  return KNOWN.find(address);
}

/** The proxies whose forwarding header is believed. */
export function parseTrustedProxies(value: unknown = [], field = 'trustProxy'): RangeMap<string> {
  const entries: unknown[] = Array.isArray(value) ? value : [value];
  const trusted = new RangeMap<string>();
  for (const entry of entries.flatMap((item) => (typeof item === 'string' ? item.trim().split(/\s*,\s*/) : [item]))) {
    const text = typeof entry === 'string' ? entry : '';
    const range = readRange(text, 128);
    if (range) trusted.set(range, range.text);
    else if (Object.hasOwn(NETWORKS, text)) addAll(trusted, NETWORKS[text] ?? '', text);
    else {
      const meant = nearest(text, Object.keys(NETWORKS));
      const remedy = meant
        ? `Did you mean ${quoted(meant)}?`
        : `${RANGE_REMEDY} Or name one of: ${Object.keys(NETWORKS).join(', ')}.`;
      throw new InputError(field, `${quoted(entry)} is not an address, a range or a network's name.`, remedy);
    }
  }
  return trusted;
}
