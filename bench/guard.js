import { execFile, fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { interleave, ratios, scratchFolder, spread } from './support/measure.js';
import { randomFrom, rawRequest } from './support/traffic.js';

export const title = 'Throughput on node:http: honest browsers at 100,000 addresses, 32 connections';

const CLIENTS = 100_000;
const NAMES = { bare: 'bare server', limiter: 'rate-limiter-flexible', wardline: 'Wardline' };
const supportFile = (name) => fileURLToPath(new URL(`support/${name}`, import.meta.url));

async function requestsPerSecond(port, requestsFile) {
  const url = `http://127.0.0.1:${port}`;
  const args = ['-t1', '-c32', '-d4s', '-s', supportFile('requests.lua'), url, '--', requestsFile];
  const { stdout } = await promisify(execFile)('wrk', args);
  const { requests, microseconds, failed } = JSON.parse(stdout.trim().split('\n').at(-1));
  // A refusal is cheaper than an answer, and would flatter the guard.
  if (failed > 0) throw new Error(`${failed} of ${requests} honest requests failed or were refused.`);
  return (requests * 1e6) / microseconds;
}

export async function* run() {
  if (spawnSync('wrk', ['--version']).error) {
    process.exitCode = 1;
    yield 'Not run: it needs wrk. On Debian, "apt-get install wrk"; on macOS, "brew install wrk".';
    return;
  }
  const folder = scratchFolder();
  const requestsFile = join(folder, 'requests');
  const random = randomFrom(1);
  writeFileSync(requestsFile, Array.from({ length: CLIENTS }, (_, client) => rawRequest(client, random)).join(''));

  const servers = [];
  try {
    const contestants = {};
    for (const name of Object.keys(NAMES)) {
      const server = fork(supportFile('server.js'), [name, `sqlite:${join(folder, 'wardline.db')}`]);
      servers.push(server);
      const [port] = await once(server, 'message');
      contestants[name] = () => requestsPerSecond(port, requestsFile);
    }
    const samples = await interleave(contestants, 9);
    for (const [name, label] of Object.entries(NAMES)) {
      const share = name === 'bare' ? '' : `, ${spread(ratios(samples[name], samples.bare), 2)} of bare`;
      yield `${label.padEnd(22)} ${spread(samples[name])} requests a second${share}`;
    }
  } finally {
    for (const server of servers) server.kill();
  }
}
