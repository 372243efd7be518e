import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromIPv4, readAddress } from '../../src/core/address.ts';
import { listText } from '../../src/http/reputation/lists/list-text.ts';
import { parseList } from '../../src/http/reputation/lists/parse-list.ts';
import { times } from '../support/site.ts';

const PROBES = ['203.0.113.9', '203.0.113.255', '203.0.114.0', '198.51.100.7', '2001:db8:1:2::9', '2001:db8:1:3::'];
const [ONE, RANGE] = [PROBES.slice(0, 1), PROBES.slice(0, 2)];
const listed = (list) => PROBES.filter((text) => list.has(readAddress(text)));

describe('a line', () => {
  it.each([
    ['  203.0.113.9\t', ONE],
    ['203.0.113.9 # seen by 198.51.100.7', ONE],
    ['203.0.113.9 // 198.51.100.7', ONE],
    ['203.0.113.9 - added by ops', ONE],
    ['203.0.113.9 seen by 198.51.100.7', ONE],
    ['203.0.113.9\t7', ONE],
    ['203.0.113.9 255', ONE],
    ['203.0.113.9:8080', ONE],
    ['::ffff:203.0.113.9', ONE],
    ['203.000.113.009', ONE],
    ['\ufeff203.0.113.9\u00a0\u200b', ONE],
    ['ip,score\n"203.0.113.9","100"', ONE],
    ['2026-01-05 12:00:00;203.0.113.9;443', ONE],
    ['- 203.0.113.9', ONE],
    ['[\n  "203.0.113.9"\n]', ONE],
    ['203.0.113.9, 198.51.100.7', [PROBES[0], PROBES[3]]],
    ['; header\n203.0.113.0/24 ; 198.51.100.7', RANGE],
    ['203.0.113.77/24', RANGE],
    ['203.0.113.*', RANGE],
    ['203.0.113.5 \u2013 203.0.113.255', RANGE],
    ['203.0.113.0/255.255.255.0', RANGE],
    ['203.0.113.0 255.255.255.0', RANGE],
    ['203.0.113.0\t203.0.113.255\t24\t310\tExample', RANGE],
    ['deny 203.0.113.0/24;', RANGE],
    ['Require not ip 203.0.113.0/24', RANGE],
    ['add blocked 203.0.113.0/24', RANGE],
    ['{"cidr":"203.0.113.0/24","note":"#1"}\n{"type":"metadata"}', RANGE],
    ['2001:DB8:1:2::1', [PROBES[4]]],
    ['[2001:db8:1:2::1]:443', [PROBES[4]]],
    ['2001:db8:1::/48', PROBES.slice(4)],
    ['# 203.0.113.9\n\n224.0.0.0/3', []],
  ])('%j is read', async (text, expected) => {
    const list = await parseList(text);
    expect([listed(list), list.complaint]).toEqual([expected, undefined]);
  });

  it.each([
    ['203.0.113.256', 'has no address or range'],
    ['203.0.113.09', 'has no address or range'],
    ['203.0.113.0/33', 'has no address or range'],
    ['203.0.113.255-203.0.113.0', 'has no address or range'],
    ['203.*.113.9', 'has no address or range'],
    ['Contact 203.0.113.9 to be removed', 'has no address or range'],
    ['allow 203.0.113.9;', 'allows'],
    ['203.0.113.0,203.0.113.255,XX', 'has several addresses'],
    ['0.0.0.0/0', 'is wider than'],
    ['128.0.0.0/1', 'is wider than'],
    ['1.0.0.0-255.0.0.0', 'is wider than'],
    ['::/0', 'is wider than'],
  ])('%j is left out and named', async (line, problem) => {
    const list = await parseList(`198.51.100.7\r\n\r\n${line}`);
    expect(listed(list)).toEqual(['198.51.100.7']);
    expect(list.complaint).toContain(`1 line was left out: line 3, "${line}", ${problem}`);
  });
});

describe('a list', () => {
  const TEXT = '# Zürich\n203.0.113.9\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);

  it.each([
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['UTF-16', utf16(`\ufeff${TEXT}`)],
    ['UTF-16 with a Chinese heading', utf16(`\ufeff#${'名单'.repeat(400)}\n${TEXT}`)],
    ['UTF-16BE without a mark', utf16(TEXT).swap16()],
    ['UTF-32', utf32(`\ufeff${TEXT}`)],
    ['UTF-32BE', utf32(TEXT).swap32()],
    ['gzip, with CR line ends', gzipSync(TEXT.replaceAll('\n', '\r'))],
  ])('in %s is read', async (_what, bytes) => {
    expect(listed(await parseList(await listText(bytes, 10_000)))).toEqual(ONE);
  });

  it.each([
    [Buffer.from('<!doctype html>\n203.0.113.9'), 'web page'],
    [Buffer.from('Too many requests'), 'no usable entry'],
    [Buffer.from(times(200, (octet) => `${octet}.0.0.0/8`).join('\n')), 'a quarter of the internet'],
    [gzipSync(' '.repeat(20_000)), 'limit of 10000 bytes'],
    [gzipSync(TEXT).subarray(0, 20), 'cut short'],
    [Buffer.from('203.0.113.9,'.repeat(2000)), 'needs line breaks'],
    [Buffer.from('PK\x03\x04'), 'zip archive'],
  ])('is refused, case %#', async (bytes, message) => {
    await expect(listText(bytes, 10_000).then(parseList)).rejects.toThrow(message);
  });

  it('counts every bad line and names five, as text', async () => {
    const { complaint } = await parseList(`203.0.113.9\n${'\x1b[2J\n'.repeat(8)}`);
    expect(complaint).toMatch(/^8 lines were left out: line 2, "\\x1b\[2J".*line 6.*and 3 more\.$/);
  });

  it('holds exactly the union of its ranges', async () => {
    const span = fc.tuple(fc.nat(200), fc.nat(30));
    await fc.assert(
      fc.asyncProperty(fc.array(span, { maxLength: 100 }), async (spans) => {
        const list = await parseList(
          spans.map(([first, more]) => `192.0.2.${first}-192.0.2.${first + more}`).join('\n'),
        );
        expect(times(256, (host) => list.has(fromIPv4(0xc0000200 + host)))).toEqual(
          times(256, (host) => spans.some(([first, more]) => host >= first && host <= first + more)),
        );
      }),
    );
  });
});
