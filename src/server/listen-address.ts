import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';

export interface ListenAddress {
  readonly host: string;
  readonly port: number;
}

const FORM = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i;

/** `HOST:PORT`, or a port alone, which is on loopback. */
export function parseListenAddress(text: string, field: string): ListenAddress {
  const [, ipv6, host, port] = FORM.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    const remedy = 'Give HOST:PORT with a port up to 65535, such as 127.0.0.1:8080, 0.0.0.0:8080 or [::]:8080.';
    throw new InputError(field, `${quoted(text)} is not an address to listen on.`, remedy);
  }
  return { host: ipv6 ?? (host || '127.0.0.1'), port: Number(port) };
}

export function formatListenAddress({ host, port }: ListenAddress): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}
