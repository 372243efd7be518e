/** Header values by lower-case name, as node:http gives them. */
export type Headers = Readonly<Record<string, string | readonly string[] | undefined>>;

/** A request as no framework owns it. Adapters and log readers translate into this. */
export interface HttpRequest {
  readonly method: string;
  /** The request target as sent, still encoded: `/path?query`. */
  readonly url: string;
  readonly headers: Headers;
  /** The address of the connection's other end; undefined on a Unix socket. */
  readonly peer: string | undefined;
  /** Set by logs, which record only some headers. One outside this set is unknown, not missing. */
  readonly knownHeaders?: ReadonlySet<string>;
}

export function headerOf(headers: Headers, name: string): string | undefined {
  const value = headers[name];
  return typeof value === 'string' || value === undefined ? value : value.join(', ');
}
