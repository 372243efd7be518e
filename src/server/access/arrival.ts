import type { Runtime } from '../../compose/runtime.ts';
import { formatAddress, readAddress } from '../../core/address.ts';
import { InputError } from '../../core/errors.ts';
import { parseSubject } from '../../core/subject.ts';
import { quoted } from '../../text/printable.ts';

/** What the host knows of a request, beyond the request. */
export interface Mounting {
  /** The path that was taken off its URL, with no slash at the end. */
  readonly prefix?: string;
  /** The address of the connection's other end. */
  readonly peer?: string;
  /** The framework's own request or context, for the host's `authenticate`. */
  readonly context?: unknown;
}

/** A request as its sender saw it, before any proxy. */
export interface Arrival {
  readonly origin: string;
  readonly prefix: string;
  readonly isSecure: boolean;
  readonly address: string | null;
  /** The address as a subject, so that a whole IPv6 network is one client. */
  readonly client: string | undefined;
}

/** An address under which people reach something, with no slash at its end. */
export function parseBaseUrl(value: unknown, field: string): string {
  const url = typeof value === 'string' && URL.canParse(value) ? new URL(value) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname || url.pathname.includes(';')) {
    const remedy = 'Give one with no query or password, such as https://example.com/wardline.';
    throw new InputError(field, `${quoted(value)} is not an http or https address.`, remedy);
  }
  return url.href.replace(/\/$/, '');
}

function forwardedOrigin(headers: Headers, url: URL): string {
  const said = (header: string, parameter: string): string | undefined =>
    headers.get(header)?.split(',', 1)[0]?.trim() ??
    new RegExp(`(?:^|[;,])\\s*${parameter}="?([^";,]+)`, 'i').exec(headers.get('forwarded') ?? '')?.[1];
  const protocol = said('x-forwarded-proto', 'proto')?.toLowerCase() === 'https' ? 'https:' : url.protocol;
  const origin = `${protocol}//${said('x-forwarded-host', 'host') ?? url.host}`;
  return URL.canParse(origin) ? new URL(origin).origin : url.origin;
}

export function arrivalOf({ addresses }: Runtime, request: Request, mounting: Mounting, publicUrl?: string): Arrival {
  const { method, headers } = request;
  const { peer, prefix = '' } = mounting;
  const url = new URL(request.url);
  const hop = peer === undefined ? undefined : readAddress(peer);
  const chain = { [addresses.header]: headers.get(addresses.header) ?? undefined };
  const found = hop && addresses.of({ method, url: url.pathname, peer, headers: chain });
  const address = found ? formatAddress(found) : null;
  const seen = hop && addresses.isTrusted(hop) ? forwardedOrigin(headers, url) : url.origin;
  const origin = publicUrl === undefined ? seen : new URL(publicUrl).origin;
  return {
    origin,
    prefix: publicUrl?.slice(origin.length) ?? prefix,
    isSecure: origin.startsWith('https:'),
    address,
    client: address === null ? undefined : parseSubject(`ip:${address}`),
  };
}
