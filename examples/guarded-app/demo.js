// Serves the example app, sends it a visitor and a scanner, and explains the outcome. With --once it then stops.
import { once } from 'node:events';
import { get } from 'node:http';
import { createWardline } from 'wardline';
import { createApp } from './app.js';

const VISITOR = '198.51.100.7';
const SCANNER = '203.0.113.9';
const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

// This script plays the proxy: it connects from loopback and names each client in a forwarding header.
const ward = await createWardline({ trustProxy: ['loopback'] });
const server = createApp(ward);
try {
  await once(server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1'), 'listening');
} catch (error) {
  if (error.code !== 'EADDRINUSE') throw error;
  await once(server.listen(0, '127.0.0.1'), 'listening');
}
const origin = `http://127.0.0.1:${server.address().port}`;

function send(who, address, path) {
  return new Promise((resolve, reject) => {
    const headers = { 'x-forwarded-for': address, 'user-agent': BROWSER };
    get(origin + path, { headers, agent: false }, (response) => {
      const wait = response.headers['retry-after'];
      const status = `${response.statusCode} ${response.statusMessage}${wait ? `, retry after ${wait}s` : ''}`;
      console.log(`  ${who} ${address.padEnd(13)} GET ${path.padEnd(14)} ${status}`);
      response.resume().on('end', resolve);
    }).on('error', reject);
  });
}

if ((await ward.standing(`ip:${SCANNER}`)).evaluatedAt !== null) {
  await ward.clear(`ip:${SCANNER}`, { actor: 'demo', reason: 'starting the demo afresh' });
}

console.log(`The example app is at ${origin}, with its ledger in ./wardline.db.\n`);
await send('visitor', VISITOR, '/');
await send('scanner', SCANNER, '/wp-login.php');
await send('scanner', SCANNER, '/');
await send('scanner', SCANNER, '/.env');
await send('scanner', SCANNER, '/');
await send('visitor', VISITOR, '/products');
console.log(`\n${(await ward.explain(`ip:${SCANNER}`, { limit: 6 })).text}`);

console.log(`
Try it by hand, from this folder:
  curl -i -H 'X-Forwarded-For: 192.0.2.44' ${origin}/.git/config
  curl -i -H 'X-Forwarded-For: 192.0.2.44' ${origin}/
  npx wardline explain 192.0.2.44
  npx wardline unban 192.0.2.44
  npx wardline stats --top 5
  npx wardline replay examples/access.log`);

async function stop() {
  server.close();
  server.closeAllConnections();
  await ward.close();
}

if (process.argv.includes('--once')) {
  await stop();
} else {
  console.log('\nServing until you press Ctrl+C.');
  process.once('SIGINT', stop).once('SIGTERM', stop);
}
