export const PROXY_NAMES = ['nginx', 'caddy', 'traefik'] as const;
export type ProxyName = (typeof PROXY_NAMES)[number];

export interface Dialect {
  /** The headers in which the proxy describes the request. Those of any other proxy are the client's own word. */
  readonly method: string;
  readonly target: string;
  /** Whether it hands a denial to the client as it is. */
  readonly relaysDenials: boolean;
}

const FORWARDED: Dialect = { method: 'x-forwarded-method', target: 'x-forwarded-uri', relaysDenials: true };

export const DIALECTS: Readonly<Record<ProxyName, Dialect>> = {
  nginx: { method: 'x-original-method', target: 'x-original-uri', relaysDenials: false },
  caddy: FORWARDED,
  traefik: FORWARDED,
};
