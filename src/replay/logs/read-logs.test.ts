import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { lineAt, readAll, readPiped } from './fixtures/lines.ts';
import { type ReadProgress, readLogs } from './read-logs.ts';

const folder = mkdtempSync(join(tmpdir(), 'wardline-logs-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const range = (count: number, start = 0, step = 1) => Array.from({ length: count }, (_, index) => start + index * step);
const linesAt = (seconds: readonly number[]) => seconds.map((second) => lineAt(second)).join('');
const urlsAt = (seconds: readonly number[]) => seconds.map((second) => `/${second}`);

describe('order', () => {
  it('is restored for hundreds of rotated files, plain and compressed, named in any order', async () => {
    const files = range(300).map((index) => {
      const text = linesAt(range(100, ((index * 7) % 300) * 100));
      return file(`rotated.${index}`, index % 2 ? gzipSync(text) : text);
    });
    const { urls, summary } = await readAll(files);
    expect([urls, summary.warnings]).toEqual([urlsAt(range(30_000)), []]);
    expect(summary.files.map(({ name }) => name)).toEqual(files);
  });

  it('is restored across servers and standard input, despite a wild date', async () => {
    const wild = 2e9;
    const files = [
      file('one', linesAt([wild, ...range(15_000, 0, 3)])),
      '-',
      file('two', linesAt(range(15_000, 1, 3))),
    ];
    const { urls, summary } = await readAll(files, { stdin: Readable.from([linesAt(range(15_000, 2, 3))]) });
    expect([urls, summary.warnings]).toEqual([urlsAt([...range(45_000), wild]), []]);
  });

  it('is warned about once when lines come too late, and they are still delivered', async () => {
    const { entries, summary } = await readPiped(linesAt([...range(30_000, 10), 1, 2]));
    expect([entries.length, summary.warnings]).toEqual([
      30_002,
      [expect.stringMatching(/^2 lines were too far out of order/)],
    ]);
  });
});

describe('the summary', () => {
  it('counts every line, and shows the unreadable ones safely', async () => {
    const text = `Access log \x1b]0;é\x07\n\n# note\n${lineAt(0)}${'x'.repeat(500)}\n${lineAt(1)}${lineAt(2).slice(0, -9)}`;
    const { summary } = await readPiped(text, { maxLineBytes: 200 });
    const samples = [
      { line: 1, text: String.raw`Access log \x1b]0;é\x07`, why: 'it matches no known format' },
      { line: 5, text: `${'x'.repeat(160)}…`, why: 'it is longer than the limit of 200 bytes' },
      { line: 7, text: lineAt(2).slice(0, -9), why: 'it is cut off' },
    ];
    const counts = { lines: 7, parsed: 2, skipped: 5 };
    const files = [{ name: '-', format: 'combined', ...counts, unreadable: 3, samples }];
    expect(summary).toEqual({ ...counts, files, warnings: [] });
  });

  it('shows only the first few', async () => {
    const { summary } = await readPiped('junk\n'.repeat(50) + lineAt(0));
    expect(summary.files[0]?.samples.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5]);
  });

  it('warns about an empty file and one that is named twice', async () => {
    const log = file('twice', lineAt(0));
    const { summary } = await readAll([log, file('empty', ''), `${folder}/./twice`]);
    expect([summary.parsed, summary.warnings]).toEqual([
      1,
      [expect.stringMatching(/twice is named more than once/), expect.stringMatching(/empty is empty/)],
    ]);
  });
});

it('reports progress in stored bytes, with a total unless it reads a pipe', async () => {
  const [plain, packed] = [Buffer.from(linesAt(range(2000))), gzipSync(linesAt(range(2000, 2000)))];
  const reports: ReadProgress[] = [];
  const onProgress = (progress: ReadProgress) => void reports.push(progress);
  await readAll([file('plain', plain), file('packed', packed)], { onProgress });
  const bytes = plain.length + packed.length;
  expect(reports.at(-1)).toEqual({ bytesRead: bytes, bytesTotal: bytes, lines: 4000 });
  await readPiped(plain, { onProgress });
  expect(reports.at(-1)).toEqual({ bytesRead: plain.length, bytesTotal: undefined, lines: 2000 });
});

it('waits for the consumer, and stops reading when it fails', async () => {
  const stdin = Readable.from(
    (function* endless() {
      for (let start = 0; ; start += 500) yield linesAt(range(500, start));
    })(),
  );
  const consume = vi.fn(() => Promise.reject(new Error('enough')));
  await expect(readLogs(['-'], consume, { stdin })).rejects.toThrow('enough');
  expect([consume.mock.calls.length, stdin.destroyed]).toEqual([1, true]);
});

describe('errors', () => {
  it.each([
    ['a missing file', () => join(folder, 'gone\x1b'), 'unreadable_file', /gone\\x1b does not exist/],
    ['a directory', () => folder, 'unreadable_file', /is a directory/],
    [
      'a file of prose',
      () => file('prose', 'Dear\x07 diary\n'),
      'unreadable_log',
      /tried: combined, haproxy.*Line 1.*Dear\\x07/,
    ],
    [
      'a binary file',
      () => file('binary', '\x7fELF\x02\0\0\0\0\x01 and so on, and so on'),
      'unreadable_log',
      /binary data/,
    ],
  ])('name %s before anything is delivered', async (_name, make, code, message) => {
    const consume = vi.fn();
    const bad = make();
    await expect(readLogs([file('good', linesAt(range(30_000))), bad], consume)).rejects.toMatchObject({
      code,
      field: bad,
      message: expect.stringMatching(message),
    });
    expect(consume).not.toHaveBeenCalled();
  });

  it('say so when no file holds a request', async () => {
    await expect(readPiped('')).rejects.toMatchObject({
      code: 'unreadable_log',
      message: expect.stringMatching(/is empty/),
    });
  });

  it('name a bad argument', async () => {
    await expect(readAll([])).rejects.toMatchObject({ code: 'invalid_input', field: 'files' });
    await expect(readPiped('', { maxLineBytes: Number.NaN })).rejects.toMatchObject({ field: 'maxLineBytes' });
  });
});
