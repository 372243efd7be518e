import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { isoAt, line, SCANNER, VISITOR } from '../replay/logs.ts';
import { CLI, ROOT, start } from '../support/processes.ts';
import { openWard } from '../support/ward.ts';
import { CONTROL_CODES, controlCodesIn, openTerminal } from './terminal.ts';

const LINES = [
  line(0, VISITOR, '/', { status: 200 }),
  line(1, SCANNER, '/wp-login.php'),
  line(2, SCANNER, '/phpmyadmin/'),
  line(3, SCANNER, '/', { status: 200 }),
];
const LOG = LINES.join('');
const MANY_SCANNERS = Array.from({ length: 3000 }, (_, id) => line(id, `2001:db8:${id + 1}::1`, '/.env')).join('');

it('--json keeps its contract, and no store is written unasked', async () => {
  const { run, files } = openTerminal({ 'access.log': `Access log of the shop\n${LOG}` });
  const { code, stdout, stderr } = await run('replay access.log --json', { env: { WARDLINE_STORE: 'sqlite:app.db' } });
  expect([code, stderr, files()]).toEqual([0, '', ['access.log']]);
  const naming = (text) => expect.arrayContaining([expect.stringContaining(text)]);
  expect(JSON.parse(stdout)).toMatchObject({
    lines: 5,
    parsed: 4,
    skipped: 1,
    clients: 2,
    warnings: [],
    verdicts: [
      { address: SCANNER, outcome: 'challenge', at: isoAt(1), reasons: naming('/wp-login.php') },
      { address: SCANNER, outcome: 'ban', at: isoAt(2), reasons: naming('/phpmyadmin') },
    ],
  });
});

it('the text says who, when, why and how much, and shows unreadable lines', async () => {
  const text = await openTerminal({ 'access.log': `${LOG}oops\n` }).text('replay access.log');
  expect(text).toContain('Read 5 lines (combined): 4 requests from 2 clients, 1 skipped.');
  expect(text).toMatch(/line 5, .*: oops/);
  expect(text).toContain('2 requests (50.0%) would not have reached the app.');
  expect(text).toMatch(/2026-01-05 12:00:02Z +203\.0\.113\.9 +ban 10m +2 +.*phpmyadmin.*\[second_probe\]/);
  expect(text).not.toContain(VISITOR);
});

it('standard input, gzip and rotated files in any order give the same verdicts', async () => {
  const { json } = openTerminal({
    'whole.log': LOG,
    'access.log': LINES.slice(2).join(''),
    'access.log.1.gz': gzipSync(LINES.slice(0, 2).join('')),
  });
  const { files: _, ...whole } = await json('replay whole.log');
  expect(whole.verdicts).toHaveLength(2);
  expect(await json('replay', { input: LOG })).toMatchObject(whole);
  expect(await json('replay -', { input: gzipSync(LOG) })).toMatchObject(whole);
  expect(await json('replay access.log access.log.1.gz')).toMatchObject(whole);
  expect(await json('replay - access.log.1.gz', { input: LINES.slice(2).join('') })).toMatchObject(whole);
});

it.each(['--trust-proxy 10.0.0.0/8,cloudflare', '--trust-proxy private --trust-proxy cloudflare'])(
  '%s finds the client behind two proxies',
  async (flags) => {
    const input = line(0, '10.0.0.5', '/.env', { forwardedFor: `${VISITOR}, ${SCANNER}, 104.16.0.1` });
    expect((await openTerminal().json(`replay ${flags}`, { input })).verdicts).toMatchObject([{ address: SCANNER }]);
  },
);

it('--format and --forwarded-header read a log of any shape', async () => {
  const format = '$time_iso8601|$remote_addr|$http_x_real_ip|$request_uri|$status';
  const args = ['replay', '--format', format, '--trust-proxy', 'loopback', '--forwarded-header', 'X-Real-IP'];
  const { verdicts } = await openTerminal().json(args, { input: `${isoAt(0)}|127.0.0.1|${SCANNER}|/.env|404\n` });
  expect(verdicts).toMatchObject([{ address: SCANNER }]);
});

it("--policy applies, and --preset overrides the policy's", async () => {
  const burst = line(0, VISITOR, '/', { status: 200 }).repeat(40) + line(1, SCANNER, '/backup');
  const policy = 'preset: strict\nhttp: { detectors: { trap: { paths: [/backup] } } }\n';
  const { json } = openTerminal({ 'access.log': burst, 'policy.yaml': policy });
  const found = async (flags) => Object.keys((await json(`replay access.log ${flags}`)).findingCounts);
  expect(await found('--policy policy.yaml')).toEqual(['near_velocity', 'velocity', 'trap']);
  expect(await found('--policy policy.yaml --preset balanced')).toEqual(['trap']);
});

it('--max-line-bytes skips longer lines', async () => {
  const input = LOG + line(9, VISITOR, `/${'a'.repeat(300)}`);
  expect(await openTerminal().json('replay --max-line-bytes 300', { input })).toMatchObject({ parsed: 4, skipped: 1 });
});

it("--store records at the log's times, and replaying again adds nothing", async () => {
  const later = line(4000, SCANNER, '/.env');
  const { json, store } = openTerminal({ 'access.log': LOG + later, 'start.log': LOG });
  const history = async () => (await json(`explain ${SCANNER} --limit 100`)).history;
  await json(['replay', 'start.log', '--store', store]);
  const report = await json(['replay', 'access.log', '--store', store]);
  const recorded = await history();
  const stored = recorded.filter(({ kind }) => kind === 'verdict').reverse();
  expect(stored).toHaveLength(3);
  expect(stored.map(({ outcome, at, expiresAt }) => [outcome, at, expiresAt])).toEqual(
    report.verdicts.map(({ outcome, at, until }) => [outcome, Date.parse(at), Date.parse(until)]),
  );
  expect(await json(['replay', 'access.log', '--store', store])).toEqual(report);
  expect(await history()).toEqual(recorded);
});

it("--store leaves the app's policy in place", async () => {
  const { json, store } = openTerminal({ 'access.log': LOG });
  await openWard({ store, policy: { preset: 'strict' } });
  await json(['replay', 'access.log', '--store', store]);
  expect((await json('stats')).preset).toBe('strict');
});

it('control codes in a log, raw or escaped, and in its name never reach the terminal', async () => {
  const raw = CONTROL_CODES.replace('\r', '');
  const name = `a${CONTROL_CODES}.log`;
  const spellings = [raw, encodeURIComponent(CONTROL_CODES), '\\x1b[2J\\x0d\\xc2\\x9b'];
  const lines = spellings.flatMap((codes, index) => [
    line(index, `203.0.113.${index}`, `/wp-admin/${codes}`),
    line(index, `192.0.2.${index}`, `/?${codes}=../../etc/passwd`, { agent: codes }),
  ]);
  const { text, store } = openTerminal({ [name]: `${lines.join('')}${raw}\n` });
  const report = await text(['replay', name, name, '--store', store]);
  expect(report).toContain('6 clients would have been stopped');
  expect(report).toContain('\\x1b[2J');
  const others = [await text(['replay', name, '--json']), await text('explain 192.0.2.1')];
  expect(controlCodesIn(report + others.join(''))).toEqual([]);
});

it('--json lists every verdict, however many', async () => {
  const report = await openTerminal().json('replay --top 1', { input: MANY_SCANNERS });
  expect(new Set(report.verdicts.map(({ address }) => address)).size).toBe(3000);
  expect(report.findings).toHaveLength(1000);
  expect(report.findingCounts).toEqual({ secret_files: 3000 });
});

it('a reader that stops listening is no fault', async () => {
  const { child, done } = start(process.execPath, [CLI, 'replay', '--json'], { input: MANY_SCANNERS });
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 0, stderr: '' });
});

it('the example log stops its three scanners and nobody else', async () => {
  const { verdicts } = await openTerminal().json('replay', { input: readFileSync(`${ROOT}examples/access.log`) });
  expect([...new Set(verdicts.map(({ address }) => address))]).toEqual([SCANNER, '203.0.113.77', '203.0.113.150']);
});
