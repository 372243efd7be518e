import type { Resolver } from 'node:dns/promises';
import { type Address, formatAddress, isIPv4, readAddress } from '../../core/address.ts';
import { compileGlob } from '../../text/glob.ts';

// Whoever holds an address writes its PTR records, and could list hundreds.
const MOST_NAMES = 4;

function arpaNameOf(address: Address): string {
  if (isIPv4(address)) return `${formatAddress(address).split('.').reverse().join('.')}.in-addr.arpa`;
  const digits = [address.w0, address.w1, address.w2, address.w3].map((word) =>
    (word >>> 0).toString(16).padStart(8, '0'),
  );
  return `${[...digits.join('')].reverse().join('.')}.ip6.arpa`;
}

function liesUnder(host: string, domain: string): boolean {
  if (!domain.includes('*')) return host.endsWith(`.${domain}`);
  return host.split('.').length === domain.split('.').length && compileGlob(domain)(host);
}

/** "There is no such record" is an answer. Any other error is a failure to get one. */
async function recordsOf(query: Promise<string[]>): Promise<string[]> {
  try {
    return await query;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTFOUND' || code === 'ENODATA') return [];
    throw error;
  }
}

/** Whether an address has a name in one of the domains that leads back to it. Rejects if DNS gives no answer. */
export async function isConfirmed(resolver: Resolver, address: Address, domains: readonly string[]): Promise<boolean> {
  // `reverse` reports a failing server as a missing name, which would make an impostor of a real crawler.
  const names = await recordsOf(resolver.resolvePtr(arpaNameOf(address)));
  const hosts = names
    .map((name) => name.toLowerCase())
    .filter((host) => /^[\w.-]+$/.test(host) && domains.some((domain) => liesUnder(host, domain)));
  const expected = formatAddress(address);
  for (const host of hosts.slice(0, MOST_NAMES)) {
    const answers = await recordsOf(isIPv4(address) ? resolver.resolve4(host) : resolver.resolve6(host));
    if (answers.map((text) => readAddress(text)).some((each) => each && formatAddress(each) === expected)) return true;
  }
  return false;
}
