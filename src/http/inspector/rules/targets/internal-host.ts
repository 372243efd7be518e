import { type Address, fromIPv4, isIPv4, readAddress } from '../../../../core/address.ts';
import { parseRange } from '../../../../core/range.ts';
import { RangeMap } from '../../../../core/range-map.ts';
import { words } from '../../../../text/words.ts';

export type Network = 'metadata' | 'loopback' | 'private';

export interface InternalHost {
  readonly network: Network;
  /** `alias` is a public name for an internal address, or a short form. Only evasion explains `disguised`. */
  readonly spelling: 'plain' | 'alias' | 'disguised';
}

const METADATA_ADDRESSES =
  '169.254.169.254 169.254.170.2 169.254.170.23 169.254.0.23 100.100.100.200 192.0.0.192 168.63.129.16';
const METADATA_NAMES =
  'metadata.google.internal metadata.goog metadata.tencentyun.com metadata.packet.net metadata.platformequinix.com kubernetes.default';

const NETWORKS = new RangeMap<Network>();
for (const [network, ranges] of [
  ['metadata', `${METADATA_ADDRESSES} fd00:ec2::254 fd00:ec2::23 fd20:ce::254`],
  ['loopback', '127.0.0.0/8 0.0.0.0/8 ::1 ::'],
  ['private', '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 169.254.0.0/16 fc00::/7 fe80::/10'],
] as const) {
  for (const range of words(ranges)) NETWORKS.set(parseRange(range, 'network', 128), network);
}

const METADATA_HOSTS = new Set(
  words(`${METADATA_NAMES} metadata instance-data instance-data.ec2.internal rancher-metadata`),
);
const LOOPBACK_NAME =
  /^(?:localhost[46]?(?:\.localdomain6?)?|ipv?6-(?:localhost|loopback))$|\.(?:localhost|(?:docker|containers|lima)\.internal)$/;
const PRIVATE_NAME = /\.(?:internal|svc|cluster\.local)$/;
// Public services whose names resolve to the loopback, to the address written in them, or to each of two in turn.
const LOOPBACK_SERVICES = words('localtest.me lvh.me vcap.me lacolhost.com localh.st fuf.me');
const ECHO_SERVICE = /^(.+)\.(?:nip\.io|sslip\.io|xip\.io|traefik\.me)$/;
const REBINDING_SERVICE = /\.(?:rbndr\.us|1u\.ms|rebind\.network|rebind\.it)$/;
const ORDINARY_NAME = /^[a-z\d.-]*\.[a-z]{2,}\.?$|^[a-z][a-z\d-]*$/;
const MAX_HOST_LENGTH = 255;

/** The hosts that are recognised without a scheme in front contain one of these. */
export const BARE_HOST_HINTS: readonly string[] = [
  ...words(`${METADATA_ADDRESSES} ${METADATA_NAMES} localhost -loopback 127.0.0.1 [::1] .internal .nip.io .sslip.io`),
  ...LOOPBACK_SERVICES,
];

/** Where a host leads, in any spelling that a resolver accepts. Nothing is looked up. */
export function internalHostOf(written: string): InternalHost | undefined {
  const lower = written.toLowerCase();
  const host = canonicalOf(lower);
  if (host === undefined) return undefined;

  const address = readAddress(host.replace(/^\[|\]$/g, ''));
  const network = address === undefined ? networkOfName(host) : networkOf(address);
  if (network === undefined) return aliasOf(host);
  if (host === lower.replace(/\.$/, '')) return { network, spelling: 'plain' };
  // `127.1`, `0`, padded octets and IPv6 in full are written by hand and by programs too.
  const isShortForm = /^(?:\d{1,3}(?:\.\d{1,3}){0,3}|\[[\w:.%]+\])$/.test(lower);
  return { network, spelling: isShortForm ? 'alias' : 'disguised' };
}

/** As a URL parser reads it: numbers in any base, escapes, and look-alike letters, digits and dots. */
function canonicalOf(host: string): string | undefined {
  if (host === '' || host.length > MAX_HOST_LENGTH) return undefined;
  if (ORDINARY_NAME.test(host)) return host.replace(/\.$/, '');
  const url = `http://${host.replace(/%[\w.]*\]$/, ']')}/`;
  return URL.canParse(url) ? new URL(url).hostname.replace(/\.$/, '') : wrappedOf(host);
}

/** Some resolvers let a number overflow, and keep its low bits. */
function wrappedOf(host: string): string | undefined {
  if (/^\d{10,15}$/.test(host)) return canonicalOf(String(Number(host) % 2 ** 32));
  return /^\d{1,4}(?:\.\d{1,4}){3}$/.test(host)
    ? host.replace(/\d+/g, (octet) => String(Number(octet) % 256))
    : undefined;
}

function networkOf(address: Address): Network | undefined {
  const { w0, w1, w2, w3 } = address;
  // The compatible and NAT64 forms of IPv6 carry an IPv4 address in their last word.
  const carriesIPv4 = !isIPv4(address) && (w0 === 0 || w0 === 0x64ff9b) && w1 === 0 && w2 === 0;
  return NETWORKS.find(carriesIPv4 ? fromIPv4(w3) : address);
}

function networkOfName(name: string): Network | undefined {
  if (METADATA_HOSTS.has(name) || name.startsWith('kubernetes.default.svc')) return 'metadata';
  if (LOOPBACK_NAME.test(name)) return 'loopback';
  return PRIVATE_NAME.test(name) ? 'private' : undefined;
}

function aliasOf(name: string): InternalHost | undefined {
  if (LOOPBACK_SERVICES.some((service) => name === service || name.endsWith(`.${service}`)))
    return { network: 'loopback', spelling: 'alias' };
  if (REBINDING_SERVICE.test(name)) return { network: 'private', spelling: 'disguised' };
  const label = ECHO_SERVICE.exec(name)?.[1] ?? '';
  const [, dotted, hex] = /(?:^|[.-])(?:(\d{1,3}(?:[.-]\d{1,3}){3})|([\da-f]{8}))$/.exec(label) ?? [];
  const address =
    hex === undefined ? readAddress(dotted?.replaceAll('-', '.') ?? '') : fromIPv4(Number.parseInt(hex, 16));
  const network = address && networkOf(address);
  return network && { network, spelling: 'alias' };
}
