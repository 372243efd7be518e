import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CONTROL_CODES, controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { ROOT, start } from '../support/processes.ts';

const linesOf = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');
const answersOf = (stdout) => stdout.trim().split('\n').map(JSON.parse);
const severitiesOf = (stdout) => answersOf(stdout).map(({ id, severity }) => `${id} ${severity}`);

const LIST = {
  'words.data': 'marker\n',
  'wardline.yaml':
    'http:\n  inspector:\n    lists:\n      words: { file: words.data, reads: [body], severity: hard }\n',
};

describe('wardline inspect', () => {
  it('answers each line of standard input, and stores nothing', async () => {
    const terminal = openTerminal();
    const input = linesOf([
      { id: 1, method: 'GET', url: '/', headers: {}, body: '', label: 'ignored' },
      { id: 'b', url: 'https://shop.example/.env' },
      { id: 'c', url: '/', headers: { 'User-Agent': 'sqlmap/1.8', 'Content-Length': 0 }, body: null },
    ]);
    expect(answersOf(await terminal.text('inspect --jsonl', { input }))).toMatchObject([
      { id: 1, severity: 'none', findings: [], uninspected: [] },
      { id: 'b', severity: 'hard', findings: [{ rule: 'secret_files', place: 'path', excerpt: '/.env' }] },
      { id: 'c', severity: 'hard' },
    ]);
    expect(terminal.files()).toEqual([]);
  });

  it("reads bodies by the policy's rules", async () => {
    const input = linesOf([
      { id: 'text', url: '/', headers: { 'Content-Type': 'application/json' }, body: '{"a":"marker"}' },
      { id: 'object', url: '/', body: { a: 'marker' } },
      { id: 'plain', url: '/', headers: { 'content-encoding': 'gzip' }, body: 'a=marker' },
      {
        id: 'packed',
        url: '/',
        headers: { 'content-encoding': 'gzip' },
        body: gzipSync('a=marker').toString('latin1'),
      },
    ]);
    const stdout = await openTerminal(LIST).text('inspect --jsonl --policy wardline.yaml', { input });
    expect(severitiesOf(stdout)).toEqual(['text hard', 'object hard', 'plain hard', 'packed hard']);
  });

  it('reads files as Windows saves them', async () => {
    const text = '\ufeff{"id":"é","url":"/.env"}\r\n\r\n';
    const terminal = openTerminal({ a: text, b: Buffer.from(text, 'utf16le'), c: gzipSync(text) });
    expect(severitiesOf(await terminal.text('inspect --jsonl a b c'))).toEqual(['é hard', 'é hard', 'é hard']);
  });

  it('names each bad line, answers the rest and exits 1', async () => {
    const input = '{"password":"hunter2\n[]\n{"id":3}\n{"url":"/","headers":[]}\n{"id":5,"url":"/"}';
    const { code, stdout, stderr } = await openTerminal().run('inspect --jsonl', { input });
    expect([code, severitiesOf(stdout)]).toEqual([1, ['5 none']]);
    expect(stderr).toMatch(
      /line 1: It is not valid JSON.*\n.*line 2: Expected an object.*\n.*line 3: url.*\n.*4: headers/,
    );
    expect(stderr).not.toContain('hunter2');
  });

  it('answers in words without --jsonl, safely for a terminal', async () => {
    const input = linesOf([{ url: '/.env' }, { id: CONTROL_CODES, url: `/?${CONTROL_CODES}=../../etc/passwd` }]);
    const stdout = await openTerminal().text('inspect', { input });
    expect(stdout).toMatch(/^line 1: hard\n {2}hard secret_files in path: \/\.env\n/);
    expect(controlCodesIn(stdout)).toEqual([]);
  });
});

describe('the evaluation script', () => {
  it('counts the rows that are set aside, and never lists them', async () => {
    // The digests of these ids set the first two aside.
    const row = (id, label, family, url) => ({ id, label, family, url });
    const rows = [
      row('r0', 'attack', '930-lfi', '/hidden-miss'),
      row('r1', 'benign', 'logs', '/.env?hidden'),
      row('r2', 'attack', '930-lfi', '/listed-miss'),
      row('r3', 'attack', '930-lfi', '/.env'),
      row('r5', 'attack', '932-rce', '/.env'),
    ];
    const { folder } = openTerminal({ 'requests.jsonl': linesOf(rows) });
    const args = [join(ROOT, 'eval/requests.js'), folder, '--misses', '930', '--false-positives'];
    const { code, stdout } = await start(process.execPath, args).done;
    expect(code).toBe(0);
    expect(stdout).toContain('/listed-miss');
    expect(stdout).not.toContain('hidden');
    expect(stdout).toMatch(/mean +75\.0% +0\.0% +66\.7%\n/);
    expect(stdout).toMatch(/called hard +0 +1 +1\n/);
  });
});
