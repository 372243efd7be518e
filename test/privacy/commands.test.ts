import { expect, it } from 'vitest';
import { CONTROL_CODES, controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { openDatabase } from '../support/stores.ts';
import { openWard } from '../support/ward.ts';
import { filesWith } from './support.ts';

it('exports, erases and lists the record', async () => {
  const { store, text, json } = openTerminal();
  await text(['ban', 'user:zq7marker', '--reason', `fraud ${CONTROL_CODES}`]);
  expect((await json('export user:zq7marker')).standings).toMatchObject([{ banned: true }]);
  expect(controlCodesIn(await text('export user:zq7marker'))).toEqual([]);
  expect(await text('export user:zq7marker --separator ;')).toMatch(/^\ufefftable;row;field;value\r\n/);
  expect(await text('erase user:zq7marker --actor dpo')).toContain('Its ban on the default track stays for good.');
  expect(filesWith(store, 'zq7marker')).toEqual([]);
  expect(await text('erasures user:zq7marker')).toMatch(/erased:[\da-f]{32} +dpo +kept +yes/);
  expect(await json('unban user:zq7marker')).toMatchObject({ lifted: true, banned: false });
});

it('does not take a missing store for an erasure', async () => {
  const { run, files } = openTerminal();
  expect(await run('erase user:1')).toMatchObject({ code: 3, stderr: expect.stringContaining('nothing was erased') });
  expect(files()).toEqual([]);
});

it('fails while a reader keeps the files from being wiped', async () => {
  const { store, run, text } = openTerminal();
  await text('ban user:1');
  openDatabase(store).exec('begin; select count(*) from wardline_ledger');
  const { code, stdout } = await run('erase user:1 --lift-ban --json');
  expect([code, JSON.parse(stdout)]).toMatchObject([3, { complete: false, ban: 'lifted' }]);
});

it('prunes after a dry run, and lists the record', async () => {
  const { store, text, json } = openTerminal();
  const { ward } = await openWard({ store, clock: () => Date.UTC(2020, 0, 1) });
  await ward.report('user:1', { type: 'spam', decay: 'linear' });
  expect(await text('prune --dry-run')).toMatch(/ledger +180d +1\n/);
  expect((await json('prune --actor dpo')).kinds.ledger.removed).toBe(1);
  expect(await text('prunings')).toMatch(/dpo +ledger 1, profiles 1/);
});
