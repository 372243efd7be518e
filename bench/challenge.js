import { once } from 'node:events';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { createWardline } from 'wardline';
import { guard } from 'wardline/node';
import { programPath } from '../scripts/programs.js';
import { interleave, spread } from './support/measure.js';

export const title = "Solving the default challenge in Chromium, from the page's request to its answer";

const SUSPECT = '203.0.113.9';
// The slowdown by which Chromium's own tools stand in for a mid-range phone.
const SLOWDOWNS = { 'full speed': 1, 'four times slower': 4 };

export async function* run() {
  const executablePath = programPath('chromium');
  if (!executablePath) {
    process.exitCode = 1;
    yield 'Not run: it needs Chromium. On Debian, "apt-get install chromium".';
    return;
  }
  const ward = await createWardline({ store: 'memory', trustProxy: ['loopback'] });
  await ward.report(`ip:${SUSPECT}`, { type: 'probe', points: 25 });
  const protect = guard(ward);
  const server = createServer((request, response) => protect(request, response, () => response.end('Hello')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await chromium.launch({ executablePath });

  const milliseconds = (rate) => async () => {
    const context = await browser.newContext({ extraHTTPHeaders: { 'x-forwarded-for': SUSPECT } });
    const page = await context.newPage();
    await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate });
    const arrivals = [];
    server.on('request', function note() {
      if (arrivals.push(performance.now()) === 2) server.off('request', note);
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'commit' });
    await page.getByText('Hello').waitFor();
    await context.close();
    return arrivals[1] - arrivals[0];
  };
  try {
    const contestants = Object.entries(SLOWDOWNS).map(([name, rate]) => [name, milliseconds(rate)]);
    const samples = await interleave(Object.fromEntries(contestants), 9);
    for (const name of Object.keys(SLOWDOWNS)) yield `${name.padEnd(18)} ${spread(samples[name])} ms`;
  } finally {
    await browser.close();
    server.close();
    await ward.close();
  }
}
