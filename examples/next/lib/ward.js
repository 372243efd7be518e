import { createWardline } from 'wardline';

/** Next bundles the proxy and the routes apart, and they must share one Wardline. A build opens none. */
export function getWard() {
  globalThis.wardline ??= createWardline();
  return globalThis.wardline;
}
