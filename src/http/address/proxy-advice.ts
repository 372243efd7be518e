import { type Address, formatAddress } from '../../core/address.ts';
import { CDN_NAMES } from './networks.ts';

/** Says why a suspect address got no verdict, and which setting would let the real client be judged. */
export function proxyAdvice(address: Address, protection: string, header: string, forwarded: boolean): string {
  const start = `Suspicious requests came from ${formatAddress(address)}, which gets no automatic verdict`;
  if (protection === 'nat64') return `${start} because every IPv4 client behind a NAT64 gateway shares its prefix.`;
  if (protection === 'trusted') {
    return `${start} because it is a trusted proxy. It named no client in ${header}: make it send that header, or set forwardedHeader.`;
  }
  const trust = `add "${protection}" to trustProxy`;
  if (CDN_NAMES.includes(protection))
    return `${start} because it belongs to ${protection}. To judge the clients behind it, ${trust}.`;
  const because = `because it is a ${protection} address`;
  if (forwarded) return `${start} ${because}. It sends ${header}, so it looks like your proxy: ${trust}.`;
  return `${start} ${because} and named no client. If it is a load balancer, make it send ${header} and ${trust}. On an intranet, set http.judgePrivateAddresses.`;
}

/** For a public address that got a verdict while it named somebody else as its client. */
export function relayAdvice(address: Address, header: string): string {
  return `${formatAddress(address)} got a verdict, but names another client in ${header}. If it is your proxy or CDN, add its range to trustProxy, or everybody behind it shares that verdict.`;
}
