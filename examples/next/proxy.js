import { guard } from 'wardline/fetch';
import { getWard } from './lib/ward.js';

// Next gives no peer address, and passes on whatever X-Forwarded-For a client sends. So the app listens on loopback
// alone, behind a proxy that overwrites this header. In nginx: proxy_set_header X-Real-IP $remote_addr;
const options = { peerHeader: 'x-real-ip' };
let protect;

export async function proxy(request) {
  protect ??= guard(await getWard(), options);
  return protect(request);
}

export const config = { matcher: '/((?!_next/static/).*)' };
