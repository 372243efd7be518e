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

/** A body as far as an adapter could get it. */
export type RequestBody =
  | {
      /** As sent, so perhaps compressed. At most the limit for inspection. */
      readonly bytes: Uint8Array;
      /** Why there is more than this: the body is over the limit, or stopped coming. */
      readonly cutShort?: 'limit' | 'timeout';
    }
  /** A body parser ran first, and this is what it made. Undefined if it kept the result to itself. */
  | { readonly parsed: unknown; readonly uploads?: readonly (readonly [field: string, fileName: string])[] };
