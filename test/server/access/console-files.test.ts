import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { runtimeOf } from '../../../src/compose/runtime-of.ts';
import { createApp } from '../../../src/server/app.ts';
import { mount } from '../../../src/server/mount/mount.ts';
import { clientOf } from '../../sidecar/support.ts';
import { serve } from '../../support/site.ts';
import { tempFolder } from '../../support/temp.ts';
import { openWard } from '../../support/ward.ts';

const SCRIPT = 'console.log("hello");\n'.repeat(100);

async function openConsole() {
  const { ward } = await openWard();
  const consoleFolder = join(tempFolder(), 'console');
  mkdirSync(join(consoleFolder, 'assets'), { recursive: true });
  const files = {
    'index.html': '<!doctype html>',
    'assets/main-Ab_1.js': SCRIPT,
    '../outside.js': '',
    '.hidden.js': '',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(consoleFolder, name), text);
  const app = createApp({ ward, runtime: runtimeOf(ward) }, { consoleFolder });
  return clientOf((await serve(mount(app, '/ward', true))).target.port);
}

it('serves the page under a strict policy, to be checked again on each visit', async () => {
  const { send } = await openConsole();
  const { text, headers } = await send('/ward/');
  expect(text).toBe('<!doctype html>');
  expect(headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-cache',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
  });
  const sources = headers['content-security-policy'].split('; ').flatMap((each) => each.split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", 'data:']));
  expect(headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(await send('/ward/', { headers: { 'if-none-match': headers.etag } })).toMatchObject({ status: 304, text: '' });
  expect(await send('/ward/', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });
});

it.each([
  ['gzip, deflate, br', 'br', brotliDecompressSync],
  ['br;q=0, gzip;q=0.5', 'gzip', gunzipSync],
  ['identity', undefined, (bytes) => bytes],
])('serves an asset for good to a client that accepts %s', async (accepted, encoding, decode) => {
  const { send } = await openConsole();
  const { bytes, headers } = await send('/ward/assets/main-Ab_1.js', { headers: { 'accept-encoding': accepted } });
  expect([headers['content-encoding'], decode(bytes).toString()]).toEqual([encoding, SCRIPT]);
  expect(headers).toMatchObject({ 'cache-control': expect.stringContaining('immutable'), vary: 'accept-encoding' });
});

it('serves nothing else', async () => {
  const { status } = await openConsole();
  const ways = ['../', '%2e%2e/', '..%2f', '..\\', '..%5c', 'assets/../../', '%252e%252e/', '/../'];
  for (const path of [...ways.map((way) => `${way}outside.js`), '.hidden.js', 'assets', 'assets/', 'index.html%00.js'])
    expect([400, 404], path).toContain(await status(`/ward/${path}`));
  expect(await status('/ward/', { method: 'POST' })).toBe(404);
});
