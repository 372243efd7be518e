import { linkSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readAddress } from '../../src/core/address.ts';
import { DistinctClients } from '../../src/replay/distinct-clients.ts';
import { topOffenders } from '../../src/replay/offenders.ts';
import { CONTROL_CODES, controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { CLI, start } from '../support/processes.ts';
import { times } from '../support/site.ts';
import { isoAt, line, SCANNER, VISITOR } from './logs.ts';

const HASTY = '198.51.100.8';
const LOG = [
  line(0, VISITOR, '/', { status: 200 }),
  line(1, SCANNER, '/wp-login.php'),
  line(2, SCANNER, '/phpmyadmin/'),
  line(3, SCANNER, '/', { status: 200 }),
  ...times(60, (page) => line(600, HASTY, `/page/${page}`, { status: 200 })),
].join('');

const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

async function reportOf(args, files = { 'access.log': LOG }, options = {}) {
  const terminal = openTerminal(files);
  const stdout = await terminal.text([...args, '--html', 'report.html'], options);
  const page = readFileSync(join(terminal.folder, 'report.html'), 'utf8');
  const part = (id) => textOf(page.split(`<section aria-labelledby="${id}">`)[1].split('</section>')[0]);
  return { ...terminal, stdout, page, part };
}

describe('the report', () => {
  it('has the counts, the timeline, the findings, and the offenders with their reasons', async () => {
    const { page, part, stdout } = await reportOf(['replay', 'access.log']);
    expect(stdout).toMatch(/^Read 64 lines.*The report is in report\.html\.\n$/s);
    expect(page).toContain('<h1>1 of 3 clients would have been stopped</h1>');
    expect(page.match(/<svg [^>]*role="img" aria-label="[^"]+"/g)).toHaveLength(2);
    expect(part('timeline')).toContain('2026-01-05 12:00:00Z 4 2 1 1 2026-01-05 12:10:00Z 60 0 0 0');
    expect(part('findings')).toContain('probe 2');
    expect(part('offenders')).toMatch(
      /203\.0\.113\.9 1 ban 1 challenge .*wp-login.*phpmyadmin.*second_probe.* 2 stopped/,
    );
    expect(page).not.toContain(VISITOR);
  });

  it('shows from standard input what a replay on the other preset gives, and leaves the JSON as it is', async () => {
    const { part, json, stdout } = await reportOf(['replay', '--json'], {}, { input: LOG });
    const own = await json('replay', { input: LOG });
    const strict = await json('replay --preset strict', { input: LOG });
    expect(JSON.parse(stdout)).toEqual(own);
    expect(strict.stoppedClients).toBe(2);
    expect(part('presets')).toContain(
      `balanced this replay strict Requests stopped 2 ${strict.spared} Clients stopped 1 2 Of those, not by balanced 0 1 Bans 1 ${strict.verdictCounts.ban}`,
    );
  });

  it('keeps the policy’s own settings on the other preset', async () => {
    const files = { 'access.log': LOG, 'policy.yaml': `preset: monitor\nhttp: { allow: [${HASTY}] }` };
    const { part } = await reportOf(['replay', 'access.log', '--policy', 'policy.yaml'], files);
    expect(part('presets')).toMatch(/monitor this replay strict .* Clients stopped 1 1 /);
  });

  it('says so if the policy does not fit the other preset', async () => {
    const policy = 'preset: strict\ntracks: { http: { rules: { high_score: { duration: 2h } } } }';
    const { part } = await reportOf(['replay', 'access.log', '--policy', 'p.yaml'], {
      'access.log': LOG,
      'p.yaml': policy,
    });
    expect(part('presets')).toContain('do not fit balanced');
  });

  it('is whole when nothing was found', async () => {
    const { page, part } = await reportOf(['replay', 'a.log'], { 'a.log': line(0, '10.0.0.1', '/', { status: 200 }) });
    expect(page).toContain('<h1>No client would have been challenged or banned</h1>');
    expect([part('offenders'), part('findings')]).toEqual(Array(2).fill(expect.stringContaining('None')));
    expect(part('warnings')).toContain('--trust-proxy private');
    expect(textOf(page)).not.toMatch(/NaN|undefined|Infinity|false/);
    expect(page).not.toContain('NaN');
  });

  it('keeps a log’s text as text, and refers to nothing outside itself', async () => {
    const name = `<marquee>"'&.log`;
    const log = `${line(0, SCANNER, '/<marquee>/wp-login.php')}</code><marquee>${CONTROL_CODES}\n`;
    const { page, part } = await reportOf(['replay', name], { [name]: log });
    expect(part('offenders')).toContain('/<marquee>/wp-login.php');
    expect(part('logs')).toMatch(/<marquee>"'&\.log.*<\/code><marquee>\\x1b/);
    expect(page).not.toMatch(/<marquee|<script|<link|<img|\b(?:src|href)=|url\(|@import/);
    expect(controlCodesIn(page)).toEqual([]);
  });
});

describe('the report’s path', () => {
  it.each([
    ['access.log', 'is one of the logs'],
    ['symbolic.html', 'is one of the logs'],
    ['hard.html', 'is one of the logs'],
    ['other.log', 'exists and is not an HTML page'],
    ['folder', 'is a directory'],
    ['missing/report.html', 'its folder does not exist'],
    ['--json', 'needs the name of a file'],
  ])('is refused before anything is read or stored: %s', async (path, problem) => {
    const { folder, files, run } = openTerminal({ 'access.log': LOG, 'other.log': LOG });
    symlinkSync('access.log', join(folder, 'symbolic.html'));
    linkSync(join(folder, 'access.log'), join(folder, 'hard.html'));
    mkdirSync(join(folder, 'folder'));
    const before = files();
    const { code, stderr } = await run(['replay', 'access.log', '--store', 'sqlite:new.db', '--html', path]);
    expect([code, stderr, files()]).toEqual([1, expect.stringContaining(problem), before]);
    expect(['access.log', 'other.log'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([LOG, LOG]);
  });

  it('may not be the file behind standard input', async () => {
    const { folder } = openTerminal({ 'log.html': LOG });
    const args = ['-c', '"$0" "$1" replay --html log.html < log.html', process.execPath, CLI];
    expect((await start('sh', args, { cwd: folder }).done).stderr).toContain('is one of the logs');
  });

  it('is left as it was by a replay that fails, and an earlier report is replaced by one that does not', async () => {
    const { folder, files, run } = openTerminal({ 'access.log': LOG, 'old.html': 'old' });
    const old = () => readFileSync(join(folder, 'old.html'), 'utf8');
    for (const name of ['new.html', 'old.html']) expect((await run(`replay gone.log --html ${name}`)).code).toBe(1);
    expect([files(), old()]).toEqual([['access.log', 'old.html'], 'old']);
    await run('replay access.log --html old.html');
    expect(old()).toMatch(/^<!doctype html>/);
  });
});

it('the top offenders have exact counts among more clients than are kept in memory', () => {
  const verdict = (address, spared) => ({
    address,
    spared,
    outcome: 'ban',
    at: isoAt(0),
    until: null,
    reasons: ['r: x'],
  });
  const crowd = times(30_000, (id) => verdict(`2001:db8:${id.toString(16)}::`, 2));
  const verdicts = [verdict(SCANNER, 1), verdict(VISITOR, 40), ...crowd, verdict(SCANNER, 50)];
  expect(topOffenders(verdicts, 2)).toMatchObject([
    { address: SCANNER, spared: 51, ban: 2 },
    { address: VISITOR, spared: 40, ban: 1 },
  ]);
});

it('two sets of clients count what they share', () => {
  const setOf = (first) => {
    const clients = new DistinctClients();
    const ids = times(5000, (index) => first + index);
    const texts = ids.flatMap((id) => [`10.0.${id >> 8}.${id & 255}`, `2001:db8:${id.toString(16)}::1`]);
    for (const text of ['0.0.0.0', ...texts]) clients.add(readAddress(text));
    return clients;
  };
  expect(setOf(0).sharedWith(setOf(3000))).toBe(4001);
});
