import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cutAt, lineAt, readPiped } from '../fixtures/lines.ts';

const SECONDS = [0, 1, 2, 3, 4, 5, 6, 7];
const TEXT = SECONDS.map((second) => lineAt(second, `/é😀${second}`)).join('');
const URLS = SECONDS.map((second) => Buffer.from(`/é😀${second}`).toString('latin1'));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['CRLF with a byte-order mark on each line', Buffer.from(TEXT.replace(/(.+)\n/g, '\ufeff$1\r\n'))],
  ['UTF-16 LE', utf16(TEXT)],
  ['UTF-16 LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16 BE', utf16(TEXT).swap16()],
  ['UTF-16 BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['a truncated log’s leading zeros', Buffer.from('\0'.repeat(70_000) + TEXT)],
  ['gzip in several members', Buffer.concat([gzipSync(TEXT.slice(0, 50)), gzipSync(TEXT.slice(50))])],
  ['gzip padded with zeros', Buffer.concat([gzipSync(TEXT), Buffer.alloc(600)])],
  ['UTF-16 in gzip in gzip', gzipSync(gzipSync(utf16(TEXT)))],
])('reads %s, however it is split into chunks', async (_name, bytes) => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat()), async (positions) => {
      const { urls, summary } = await readPiped(cutAt(bytes, positions));
      expect([urls, summary.skipped, summary.warnings]).toEqual([URLS, 0, []]);
    }),
    { numRuns: 25 },
  );
});

it('passes Latin-1 bytes on as they came', async () => {
  expect((await readPiped(Buffer.from(lineAt(0, '/café'), 'latin1'))).urls).toEqual(['/café']);
});

it('keeps every line of a gzip file that lost only its end, and warns', async () => {
  const text = Array.from({ length: 5000 }, (_, second) => lineAt(second)).join('');
  const { summary } = await readPiped(gzipSync(text).subarray(0, -4));
  expect([summary.parsed, summary.warnings]).toEqual([5000, [expect.stringMatching(/truncated or damaged gzip/)]]);
});

it('keeps the first lines of a gzip file that is cut in the middle', async () => {
  const { urls } = await readPiped(gzipSync(TEXT, { level: 0 }).subarray(0, 260));
  expect(urls).toEqual(URLS.slice(0, 2));
});

it('names the damage when a gzip file gives nothing', async () => {
  await expect(readPiped(Buffer.from('\x1f\x8b not gzip', 'latin1'))).rejects.toThrow(
    /nothing to replay.*damaged gzip/,
  );
});

it.each([
  ['BZh91AY&SY', /bzip2 -dc FILE \| wardline replay -/],
  ['\xfd7zXZ\0', /compressed with xz/],
  ['\x28\xb5\x2f\xfd', /Zstandard/],
  ['PK\x03\x04', /zip archive/],
  [`${'\0'.repeat(257)}ustar\0`, /tar archive/],
])('says how to read a file that starts with %j', async (magic, message) => {
  await expect(readPiped(Buffer.from(magic, 'latin1'))).rejects.toMatchObject({
    code: 'unreadable_file',
    message: expect.stringMatching(message),
  });
});
