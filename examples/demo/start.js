// `npm start`: the example site and the console, filled with simulated traffic. With --once it stops when it is ready.

import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createAdmin } from 'wardline/server';
import { listen, NOTICE, startSimulation } from './simulation.js';

const VISITOR = '198.51.100.7';
const SCANNER = '203.0.113.9';

// A store for this run alone, so that simulated traffic never mixes with a real ledger or with another run.
const folder = mkdtempSync(join(tmpdir(), 'wardline-demo-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
const store = `sqlite:${join(folder, 'wardline.db')}`;
// Until there is something to close, a signal has only to let that folder go.
let onSignal = () => process.exit(1);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => onSignal());

console.log('Simulating a day of traffic…');
const simulation = await startSimulation({ store, port: Number(process.env.PORT ?? 3000) });
const { ward, origin, clients } = simulation;

// On a port of its own and outside the guard, so that no ban can lock you out.
const admin = createAdmin(ward, { notice: NOTICE });
const adminServer = createServer(admin);
const consoleOrigin = await listen(adminServer, Number(process.env.CONSOLE_PORT ?? 8700));
const link = await admin.signInLink('demo', { role: 'admin' });

async function show(who, address, path) {
  const { status, message, headers } = await clients.browser(address).get(path);
  const wait = headers['retry-after'] ? `, retry after ${headers['retry-after']}s` : '';
  console.log(`  ${who} ${address.padEnd(13)} GET ${path.padEnd(14)} ${status} ${message}${wait}`);
}

console.log(`The example app is at ${origin}. Its ledger holds a day of simulated traffic, and goes when you stop.\n`);
await show('visitor', VISITOR, '/');
await show('scanner', SCANNER, '/wp-login.php');
await show('scanner', SCANNER, '/');
await show('scanner', SCANNER, '/.env');
await show('scanner', SCANNER, '/');
await show('visitor', VISITOR, '/products');
console.log(`\n${(await ward.explain(`ip:${SCANNER}`, { limit: 6 })).text}`);

console.log(`
Try it by hand, from this folder:
  export WARDLINE_STORE='${store}'
  curl -i -H 'X-Forwarded-For: 192.0.2.44' ${origin}/.git/config
  curl -i -H 'X-Forwarded-For: 192.0.2.44' ${origin}/
  npx wardline explain 192.0.2.44
  npx wardline unban 192.0.2.44
  npx wardline explain user:117
  npx wardline replay examples/access.log

The console is at ${consoleOrigin}. This link signs you in, once:
  ${consoleOrigin}${link.url}`);

async function stop() {
  admin.close();
  adminServer.close();
  adminServer.closeAllConnections();
  await simulation.close();
}

if (process.argv.includes('--once')) {
  await stop();
} else {
  onSignal = stop;
  console.log('\nSimulated traffic goes on for 10 minutes. Serving until you press Ctrl+C.');
  await simulation.trickle();
}
