import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { CLI, ROOT, start } from '../support/processes.ts';
import { CONTROL_CODES, controlCodesIn, openTerminal } from './terminal.ts';

const COMMANDS = ['replay', 'explain', 'ban', 'unban', 'allow', 'deny', 'stats', 'init', 'check', 'schema'];
const FILES = {
  'access.log': readFileSync(`${ROOT}examples/access.log`),
  'bad.yaml': 'preset: balansed\n',
  'notes.txt': 'Buy tea.\n',
};

it('the bin runs by itself and gives the version', async () => {
  expect(join(ROOT, manifest.bin.wardline)).toBe(CLI);
  expect(await start(CLI, ['--version']).done).toMatchObject({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

it('the help names every command and the exit codes', async () => {
  const help = await openTerminal().text('--help');
  for (const command of COMMANDS) expect(help).toMatch(new RegExp(`^  ${command}\\b`, 'm'));
  expect(help).toMatch(/Exit codes:\n {2}0 .*\n {2}1 .*\n {2}2 .*\n {2}3 /);
});

it.each(COMMANDS)('%s has help, which changes nothing', async (command) => {
  const { text, files } = openTerminal();
  expect(await text(`${command} --help`)).toMatch(new RegExp(`^Usage: wardline ${command}.*\n\n[A-Z]`));
  expect(files()).toEqual([]);
});

it('no command at all shows the help and fails', async () => {
  expect(await openTerminal().run([])).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/^Usage:/) });
});

it.each([
  ['explian user:1', /unknown command 'explian'.*Did you mean explain/s],
  ['ban', /missing required argument 'subject'/],
  ['ban user:1 user:2', /too many arguments/],
  ['ban user:1 --duraton 1h', /unknown option '--duraton'.*Did you mean --duration/s],
  ['deny --remove 203.0.113.9 --duration 1h', /cannot be used with/],
])('"%s" is bad usage', async (command, message) => {
  const { run, files } = openTerminal();
  const { code, stdout, stderr } = await run(`${command} --json`);
  expect(code).toBe(2);
  expect(stderr).toMatch(message);
  expect(JSON.parse(stdout)).toEqual({ error: { code: 'bad_usage', message: expect.stringMatching(message) } });
  expect(files()).toEqual([]);
});

it.each([
  ['ban 999.1.1.1', 'subject', /not an IPv4 or IPv6 address/],
  ['ban 2001:db8:::1', 'subject', /not an IPv4 or IPv6 address/],
  ['ban 203.0.113.0/24', 'subject', /belongs on the allow or deny list/],
  ['ban bob', 'subject', /type:id/],
  ['ban user:1 --duration 5', 'duration', /with a unit/],
  ['ban user:1 --duration=', 'duration', /with a unit/],
  ['ban user:1 --track htp', 'track', /Did you mean "http"/],
  ['ban user:1 --actor=', 'actor', /expected a name/],
  ['ban user:1 --store mongodb://localhost', 'store', /not a supported store/],
  ['ban user:1 --table-prefix a-b', 'tablePrefix', /cannot start a table's name/],
  ['ban user:1 --policy missing.yaml', 'policy', /missing\.yaml does not exist/],
  ['unban 203.0.113', 'subject', /not an IPv4 or IPv6 address/],
  ['explain user:1 --limit 0', '--limit', /whole number above zero/],
  ['deny 203.0.113.9 203.0.113.0/33', 'range', /203\.0\.113\.0\/33/],
  ['deny 203.0.113.9 --duration soon', 'duration', /with a unit/],
  ['deny --duration=', 'range', /Name an address/],
  ['deny --reason spam', 'range', /Name an address/],
  ['allow --remove', 'range', /Name an address/],
  ['stats --top NaN', '--top', /whole number above zero/],
  ['stats --track htp', 'track', /Did you mean "http"/],
  ['init --preset strikt', '--preset', /Did you mean "strict"/],
  ['init notes.txt/policy.yaml', 'file', /cannot be written/],
  ['check', 'policy', /wardline init/],
  ['replay missing.log --store sqlite:new.db', expect.any(String), /missing\.log/],
  ['replay access.log notes.txt --store sqlite:new.db', 'notes.txt', /formats tried: .*combined.*--format/],
  ['replay access.log --trust-proxy clodflare --store sqlite:new.db', 'trustProxy', /Did you mean "cloudflare"/],
  ['replay access.log --format cady --store sqlite:new.db', 'format', /caddy/],
  ['replay access.log --preset strikt', '--preset', /Did you mean "strict"/],
  ['replay access.log --policy bad.yaml --store sqlite:new.db', expect.any(String), /balanced/],
  ['replay access.log --max-line-bytes 1e3', '--max-line-bytes', /whole number above zero/],
  ['replay -', '-', /Standard input is empty/],
])('"%s" is bad input, and leaves nothing behind', async (command, field, message) => {
  const { run, files } = openTerminal(FILES);
  const { code, stdout, stderr } = await run(`${command} --json`);
  expect(code).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(JSON.parse(stdout).error).toMatchObject({ field, message: expect.stringMatching(message) });
  expect(files()).toEqual(Object.keys(FILES));
});

it.each(['ban user:1', 'deny 203.0.113.9', 'replay access.log'])(
  '"%s" warns that memory keeps nothing',
  async (command) => {
    const { code, stderr } = await openTerminal(FILES).run(`${command} --store memory`);
    expect([code, stderr]).toEqual([0, expect.stringContaining('nothing is kept')]);
  },
);

it('without --json an error leaves standard output empty', async () => {
  expect(await openTerminal().run('ban bob')).toMatchObject({ code: 1, stdout: '' });
});

it.each(['stats', 'ban user:1', 'replay access.log'])('"%s" leaves alone a file that is no store', async (command) => {
  const { run, files, folder } = openTerminal(FILES);
  const { code, stdout } = await run(`${command} --store sqlite:notes.txt --json`);
  expect([code, JSON.parse(stdout).error.code]).toEqual([3, 'store_unreadable']);
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe(FILES['notes.txt']);
  expect(files()).toEqual(Object.keys(FILES));
});

it.each(['explain user:1', 'unban user:1', 'stats', 'allow', 'deny --remove 203.0.113.9'])(
  '"%s" points out a missing store, and does not create it',
  async (command) => {
    const { run, files } = openTerminal();
    expect(await run(command)).toMatchObject({ code: 0, stderr: expect.stringContaining('There is no store at') });
    expect(files()).toEqual([]);
  },
);

it.each(['@', 'ban --@', 'ban @', 'deny @', 'check @', 'replay @', 'stats --store sqlite:@', 'stats --store @'])(
  'control codes in "%s" are not echoed',
  async (command) => {
    const args = command.split(' ').map((word) => word.replace('@', `x${CONTROL_CODES}`));
    const { stdout, stderr } = await openTerminal().run([...args, '--json']);
    expect(stderr).not.toBe('');
    expect(controlCodesIn(stdout + stderr)).toEqual([]);
  },
);
