import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import easyWaf from 'easy-waf';
import { build } from 'tsdown';
import { HONEST, HOSTILE } from './support/bodies.js';
import { interleave, ratios, scratchFolder, spread } from './support/measure.js';
import { randomFrom, rawRequest } from './support/traffic.js';

export const title = 'The inspector beside easy-waf, in microseconds a request, and on the costliest bodies';

const REQUESTS = 20_000;
const NOTES = [
  'Please leave it with the neighbour at number 12.',
  "It's a present, so no invoice in the box (thanks!)",
  'Ring twice; the bell is quiet.',
  '',
];

const orderOf = (random) => ({
  customer: { name: `Customer ${random(1e6)}`, email: `customer${random(1e6)}@mail.example` },
  items: Array.from({ length: 1 + random(5) }, () => ({ sku: `tea-${random(50_000)}`, quantity: 1 + random(3) })),
  note: NOTES[random(NOTES.length)],
});

/** The package does not export the inspector by itself, so it is bundled here as the build would. */
async function loadInspector() {
  const outDir = scratchFolder();
  const entry = { inspector: fileURLToPath(new URL('../src/http/inspector/inspector.ts', import.meta.url)) };
  await build({ config: false, entry, outDir, platform: 'node', fixedExtension: true, dts: false, logLevel: 'error' });
  return (await import(pathToFileURL(join(outDir, 'inspector.mjs')))).createInspector();
}

/** Every round gets new strings, as a server does: the engine keeps the hash of one that it has seen. */
function makeRequests(hasBody) {
  const random = randomFrom(1);
  const offTheWire = (text) => Buffer.from(text, 'latin1').toString('latin1');
  return Array.from({ length: REQUESTS }, (_, client) => {
    const [first, ...lines] = rawRequest(client, random).trim().split('\r\n');
    if (hasBody) lines.push('Content-Type: application/json');
    const headers = Object.fromEntries(
      lines.map((line) => line.split(': ')).map(([name, value]) => [name.toLowerCase(), offTheWire(value)]),
    );
    const url = offTheWire(first.split(' ')[1]);
    const body = hasBody ? JSON.parse(JSON.stringify(orderOf(random))) : undefined;
    return { method: hasBody ? 'POST' : 'GET', url, headers, body, socket: { remoteAddress: '127.0.0.1' } };
  });
}

async function microseconds(hasBody, countPassed) {
  const requests = makeRequests(hasBody);
  const start = performance.now();
  const passed = await countPassed(requests);
  const elapsed = performance.now() - start;
  if (passed < REQUESTS) throw new Error(`${REQUESTS - passed} of ${REQUESTS} honest requests were flagged.`);
  return (elapsed * 1000) / REQUESTS;
}

function millisecondsOfCpu(inspector, [type, text]) {
  const body = { bytes: Buffer.from(text) };
  const start = process.cpuUsage();
  inspector.inspectBody({ method: 'POST', url: '/', headers: { 'content-type': type } }, body);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function* largeBodies(inspector) {
  const costs = HOSTILE.map((body) => Math.min(millisecondsOfCpu(inspector, body), millisecondsOfCpu(inspector, body)));
  const worst = HOSTILE[costs.indexOf(Math.max(...costs))];
  const samples = await interleave(
    { honest: () => millisecondsOfCpu(inspector, HONEST), hostile: () => millisecondsOfCpu(inspector, worst) },
    9,
  );
  yield 'A body of 128 KiB, in milliseconds of CPU';
  yield `  An article about code  ${spread(samples.honest, 1)}`;
  yield `  The worst of ${HOSTILE.length} hostile  ${spread(samples.hostile, 1)}, ${spread(ratios(samples.hostile, samples.honest), 1)} times as much`;
}

export async function* run() {
  const inspector = await loadInspector();
  // These two modules download lists and ask DNS.
  const modules = { blockTorExitNodes: { enabled: false }, fakeCrawlers: { enabled: false } };
  const middleware = easyWaf({ modules, disableLogging: true });
  const response = { writeHead() {}, write() {}, end() {} };

  function wardline(requests) {
    let passed = 0;
    for (const request of requests) {
      if (inspector.inspect(request, request.body && { parsed: request.body }).severity === 'none') passed++;
    }
    return passed;
  }

  async function peer(requests) {
    let passed = 0;
    const next = () => passed++;
    for (const request of requests) await middleware(request, response, next);
    return passed;
  }

  for (const hasBody of [false, true]) {
    const contestants = { wardline: () => microseconds(hasBody, wardline), peer: () => microseconds(hasBody, peer) };
    const samples = await interleave(contestants, 9);
    yield hasBody ? 'POST with a parsed JSON body' : "GET with a browser's headers";
    yield `  easy-waf  ${spread(samples.peer, 2)}`;
    yield `  Wardline  ${spread(samples.wardline, 2)}, ${spread(ratios(samples.peer, samples.wardline), 1)} times as fast`;
  }
  yield* largeBodies(inspector);
}
