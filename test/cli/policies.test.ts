import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/processes.ts';
import { CONTROL_CODES, controlCodesIn, openTerminal } from './terminal.ts';

it.each([
  ['wardline.yaml', 'balanced', 'init'],
  ['config/policy.json', 'strict', 'init config/policy.json --preset strict'],
  ['policy.yml', 'monitor', 'init --policy policy.yml --preset monitor'],
])('init writes a %s that check accepts', async (file, preset, command) => {
  const { json } = openTerminal();
  expect(await json(command)).toEqual({ file, preset });
  expect(await json(`check ${file}`)).toMatchObject({ valid: true, file, preset });
});

it("the starter's commented examples are valid once uncommented", async () => {
  const { text, folder } = openTerminal();
  await text('init');
  const file = join(folder, 'wardline.yaml');
  writeFileSync(file, readFileSync(file, 'utf8').replace(/^( *)# (?= |\w+:$)/gm, '$1'));
  expect(await text('check')).toMatch(/is valid.*watch \(20\).*spam_burst: 5 spam signals within 10m/s);
});

it('init replaces a file only when forced', async () => {
  const { run, json } = openTerminal({ 'wardline.yaml': 'preset: strict\n' });
  expect(await run('init')).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') });
  expect((await json('check')).preset).toBe('strict');
  await json('init --force');
  expect((await json('check')).preset).toBe('balanced');
});

it("init's suggestions can be pasted into a shell", async () => {
  const output = await openTerminal().text(['init', "ada's site.yaml"]);
  expect(output).toContain(String.raw`wardline check 'ada'\''s site.yaml'`);
  expect(output).toContain(String.raw`--policy 'ada'\''s site.yaml'`);
});

it('check lists every mistake with its line and the nearest name', async () => {
  const policy = 'preset: strikt\nhttp:\n  alow: []\n  deny: [300.1.1.1]\n';
  const { code, stdout, stderr } = await openTerminal({ 'wardline.yaml': policy }).run('check --json');
  expect(code).toBe(1);
  expect(stderr).toMatch(/"strict".*"allow".*300\.1\.1\.1/s);
  expect(JSON.parse(stdout).error.problems.map(({ line }) => line)).toEqual([1, 3, 4]);
});

it('check reads WARDLINE_POLICY unless it is empty, and opens no store', async () => {
  const { json, files } = openTerminal({ 'site.yaml': 'preset: strict\n', 'wardline.yaml': 'preset: monitor\n' });
  expect((await json('check', { env: { WARDLINE_POLICY: 'site.yaml' } })).preset).toBe('strict');
  expect((await json('check', { env: { WARDLINE_POLICY: '' } })).preset).toBe('monitor');
  expect(files()).toEqual(['site.yaml', 'wardline.yaml']);
});

it("a policy's control codes are not echoed", async () => {
  const policy = JSON.stringify({ [CONTROL_CODES]: 1, preset: CONTROL_CODES });
  const { code, stdout, stderr } = await openTerminal({ 'policy.json': policy }).run('check policy.json --json');
  expect(code).toBe(1);
  expect(controlCodesIn(stdout + stderr)).toEqual([]);
});

it('schema prints what the package holds', async () => {
  const schema = await openTerminal().json('schema');
  expect(schema.properties.preset.enum).toEqual(['monitor', 'balanced', 'strict']);
  expect(schema).toEqual(JSON.parse(readFileSync(`${ROOT}dist/policy.schema.json`, 'utf8')));
});
