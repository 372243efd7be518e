import pino from 'pino';
import { expect, it } from 'vitest';
import { CONTROL_CODES, controlCodesIn } from '../cli/terminal.ts';
import { BROWSER, openSite, SCANNER } from '../support/site.ts';
import { openWard } from '../support/ward.ts';
import { banUsers, OPS } from './receiver.ts';

async function openLog(log, open = openWard) {
  const lines = [];
  const logger = pino({}, { write: (line) => lines.push(line) });
  const opened = await open({ policy: { notices: { log } }, notices: { logger } });
  async function entries() {
    await opened.ward.flush();
    return lines.map((line) => JSON.parse(line));
  }
  return { ...opened, lines, entries };
}

it('a logger alone is enough for a warning on each ban', async () => {
  const { from, entries } = await openLog(undefined, openSite);
  await from(SCANNER, { 'user-agent': BROWSER }).send('/.env');
  const data = { score: 50, rules: ['hard_finding'], request: { method: 'GET', path: '/.env', userAgent: BROWSER } };
  expect(await entries()).toMatchObject([
    { level: 40, msg: `Temporary ban: ip:${SCANNER}`, notice: { id: expect.any(String), type: 'wardline.ban', data } },
  ]);
});

it('other events are info, and a flood is summed up', async () => {
  const { ward, clock, entries } = await openLog({ events: ['ban', 'clear'] });
  await banUsers(ward, 150);
  await ward.flush();
  await ward.clear('user:1', OPS);
  await ward.flush();
  clock.pass('1m');
  expect((await entries()).slice(100)).toMatchObject([
    { level: 30, msg: 'Cleared: user:1' },
    { level: 40, msg: 'Digest: 50 bans' },
  ]);
});

it('the botguardian format has its four fields', async () => {
  const { from, entries } = await openLog({ format: 'botguardian' }, openSite);
  await from(SCANNER).send('/.env');
  const fields = { ip: SCANNER, permanent: false, score: 50, triggered_by: 'SecretFilesDetector' };
  expect(await entries()).toMatchObject([{ level: 40, msg: 'botguardian.block', ...fields }]);
});

it('a user’s text cannot steer a terminal, even once the line is parsed', async () => {
  const { ward, entries } = await openLog();
  await ward.ban('user:%s%o\u202e', { ...OPS, reason: `a\n${CONTROL_CODES}` });
  const [{ msg, notice }] = await entries();
  expect(msg).toBe('Permanent ban: user:%s%o\\u202e');
  expect(notice.data.reasons[0]).toMatch(/^a\\x0a\\x1b/);
  expect(controlCodesIn(notice.data.subject + notice.data.reasons[0])).toEqual([]);
});

it.each([
  ['is missing', undefined],
  ['throws', () => JSON.parse('{')],
  ['rejects', () => Promise.reject(new Error('disk full'))],
  ['never answers', () => new Promise(() => {})],
])('a sink that %s is ignored', async (_how, write) => {
  const notices = { logger: write && { info: write, warn: write } };
  const { ward, warnings } = await openWard({ policy: { notices: { log: {} } }, notices });
  expect((await ward.ban('user:1', OPS)).banned).toBe(true);
  await ward.flush();
  expect([warnings, await ward.deadLetters.list()]).toEqual([[], []]);
});
