import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { number } from './support/measure.js';
import { honestUrl, logLine, probeUrl, randomFrom } from './support/traffic.js';

export const title = 'Peak memory of wardline replay --json on ten million lines';

const LINES = 10_000_000;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const PEAK_MEMORY = new URL('support/peak-memory.js', import.meta.url).href;

// One line in a hundred is a probe. The second log fills every table: no client ever comes back.
const LOGS = {
  'a busy site': { visitor: (_line, random) => random(200_000), scanner: (_line, random) => 200_000 + random(20_000) },
  'a new address on each line': { visitor: (line) => line, scanner: (line) => line },
};

function* chunksOf({ visitor, scanner }) {
  const random = randomFrom(1);
  for (let line = 0; line < LINES; ) {
    let chunk = '';
    for (const end = line + 1000; line < end; line++) {
      // A day's traffic, a little out of order, as a server that logs on finishing writes it.
      const at = Date.UTC(2026, 0, 1) + line * 8.64 - random(3000);
      chunk +=
        random(100) === 0
          ? logLine({ client: scanner(line, random), at, url: probeUrl(random), status: 404 })
          : logLine({ client: visitor(line, random), at, url: honestUrl(random), status: 200 });
    }
    yield chunk;
  }
}

export async function* run() {
  for (const [name, log] of Object.entries(LOGS)) {
    const args = ['--import', PEAK_MEMORY, CLI, 'replay', '-', '--json'];
    const replay = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit', 'pipe'] });
    const [output, peak] = await Promise.all([
      text(replay.stdout),
      text(replay.stdio[3]),
      pipeline(chunksOf(log), replay.stdin),
    ]);
    const { parsed, clients, verdicts } = JSON.parse(output);
    if (parsed !== LINES) throw new Error(`Only ${parsed} lines were read.`);
    yield `${name.padEnd(27)} ${number(peak / 1e6)} MB; ${number(clients)} clients, ${number(verdicts.length)} verdicts`;
  }
}
