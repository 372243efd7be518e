import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { createTransport } from 'nodemailer';
import { SMTPServer } from 'smtp-server';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, start } from '../support/processes.ts';
import { BROWSER, openSite, SCANNER } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { banUsers, OPS } from './receiver.ts';

const PASSWORD = 'hunter2/ü';
const ONCALL = { from: 'Shop <app@example.com>', to: ['ops@example.com', 'kim@example.com'] };
const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });

function parse(raw) {
  const end = raw.indexOf('\r\n\r\n');
  const lines = raw
    .slice(0, end)
    .replace(/\r\n(?=[ \t])/g, '')
    .split('\r\n');
  const headers = Object.fromEntries(lines.map((line) => line.split(/: (.*)/, 2)));
  const body = raw.slice(end + 4);
  const unquoted = () => decodeURIComponent(body.replaceAll('=\r\n', '').replaceAll('%', '%25').replaceAll('=', '%'));
  const text = headers['Content-Transfer-Encoding'] === 'quoted-printable' ? unquoted() : body;
  return { headers, text: text.replaceAll('\r\n', '\n') };
}

async function openMailServer() {
  const box = { mails: [], refuseMail: () => null, refuseRecipient: () => null };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    onAuth: ({ username, password }, _session, done) =>
      password === PASSWORD ? done(null, { user: username }) : done(refusal(535, `${password} is wrong`)),
    onRcptTo: ({ address }, _session, done) => done(box.refuseRecipient(address)),
    async onData(stream, { envelope }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      box.mails.push({ to, ...parse(Buffer.concat(await stream.toArray()).toString()) });
      done(box.refuseMail());
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const { port } = server.server.address();
  const urlWith = (password = PASSWORD) => `smtp://app:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  return Object.assign(box, { urlWith });
}

async function openMail({ open = openWard, password, settings } = {}) {
  const box = await openMailServer();
  const policy = { notices: { mail: { oncall: { ...ONCALL, urlEnv: 'SMTP_URL', ...settings } } } };
  return { box, ...(await open({ policy, notices: { env: { SMTP_URL: box.urlWith(password) } } })) };
}

it('a ban is mailed as plain text, with its scores and its request', async () => {
  const { ward, box, from } = await openMail({ open: openSite });
  await from(SCANNER, { 'user-agent': BROWSER }).send('/.env');
  await ward.flush();
  expect(box.mails).toMatchObject([
    {
      to: ONCALL.to,
      headers: {
        From: ONCALL.from,
        Subject: `[Wardline] Temporary ban: ip:${SCANNER}`,
        'Content-Type': 'text/plain; charset=utf-8',
        'Auto-Submitted': 'auto-generated',
      },
    },
  ]);
  expect(box.mails[0].text.split('\n')).toEqual(
    expect.arrayContaining([
      'Time:       2026-01-05 12:00:00Z',
      'Until:      2026-01-05 12:05:00Z (5m)',
      'Trigger:    secret_files',
      'Score:      50',
      '            50 from secret_files',
      'Method:     GET',
      'Path:       /.env',
      `User agent: ${BROWSER}`,
    ]),
  );
});

it('a user’s text adds no header, recipient or line', async () => {
  const { ward, box } = await openMail({ settings: { subjectPrefix: '' } });
  const reason = 'x\r\n.\r\nRCPT TO:<b@example.com>\r\nBy:         root\x1b[2J';
  await ward.ban('user:=?utf-8?q?=0D=0ABcc?=\u202e', { ...OPS, reason });
  await ward.flush();
  const [{ to, headers, text }] = box.mails;
  expect([box.mails.length, to]).toEqual([1, ONCALL.to]);
  expect(headers.Subject).toBe('Permanent ban: user:=\\x3futf-8?q?=0D=0ABcc?=\\u202e');
  expect(text).toContain(
    'Reason:     x\\x0d\\x0a.\\x0d\\x0aRCPT TO:<b@example.com>\\x0d\\x0aBy:         root\\x1b[2J\n',
  );
});

it('a flood is five mails and a digest', async () => {
  const { ward, box, clock } = await openMail();
  await banUsers(ward, 1005);
  await ward.flush();
  clock.pass('15m');
  await ward.flush();
  const { headers, text } = box.mails.at(-1);
  expect([box.mails.length, headers.Subject]).toEqual([6, '[Wardline] Digest: 1,000 bans']);
  expect(text).toMatch(/^1000 +ban +default$.*ban +user:24\nAnd 980 more\.$/ms);
});

it('other events say what happened', async () => {
  const { ward, box } = await openMail({ settings: { events: ['state', 'case', 'clear'] } });
  await ward.report('user:1', { type: 'spam', points: 85 });
  await ward.clear('user:1', { ...OPS, reason: 'appeal' });
  await ward.flush();
  expect(box.mails.map(({ text }) => text)).toEqual([
    expect.stringMatching(/^From trusted to review: user:1\n.*Score: +85/s),
    expect.stringMatching(/^Case opened: user:1\n.*Reason: +Reached review/s),
    expect.stringMatching(/^Cleared: user:1\n.*By: +ops\nReason: +appeal/s),
    expect.stringMatching(/^From review to trusted/),
  ]);
});

it('a passing refusal is retried under the same Message-ID, and a lasting one is a dead letter', async () => {
  const { ward, box, clock } = await openMail();
  box.refuseMail = () => (box.mails.length === 1 ? refusal(451, 'try later') : refusal(554, 'no thanks'));
  await ward.ban('user:1', OPS);
  await ward.flush();
  clock.pass('5s');
  await ward.flush();
  const [letter] = await ward.deadLetters.list();
  expect(letter).toMatchObject({ attempts: 2, error: expect.stringContaining('554 no thanks') });
  expect(box.mails.map(({ headers }) => headers['Message-ID'])).toEqual(Array(2).fill(`<${letter.id}@example.com>`));
});

it('one refused recipient is a warning, and the others are not mailed twice', async () => {
  const { ward, box, clock, warnings } = await openMail();
  box.refuseRecipient = (address) => (address.startsWith('kim') ? refusal(550, 'has left') : null);
  await ward.ban('user:1', OPS);
  await ward.flush();
  clock.pass('1h');
  await ward.flush();
  expect([box.mails.length, warnings[0].message]).toEqual([1, expect.stringContaining('not to kim@example.com')]);
});

it('a wrong password is not shown, and the mail waits', async () => {
  const { ward, warnings } = await openMail({ password: 'hunter3' });
  await ward.ban('user:1', OPS);
  await ward.flush();
  expect(warnings[0].message).toMatch(/refused the login with 535.*tried again/);
  expect(inspect(warnings, { depth: null })).not.toContain('hunter');
});

it('the host’s own transport is used where there is no URL', async () => {
  const box = await openMailServer();
  const notices = { transport: createTransport(box.urlWith()) };
  const { ward } = await openWard({ policy: { notices: { mail: { oncall: ONCALL } } }, notices });
  await ward.ban('user:1', OPS);
  await ward.flush();
  expect(box.mails).toMatchObject([{ headers: { Subject: '[Wardline] Permanent ban: user:1' } }]);
});

it('without nodemailer, only an SMTP URL fails, and says what to install', async () => {
  const cwd = tempFolder();
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies))
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  const script = `import { createWardline } from 'wardline';
    const notices = { env: { SMTP_URL: 'smtp://mail.example' }, logger: console };
    const ward = await createWardline({ store: 'memory', notices });
    const oncall = ${JSON.stringify({ ...ONCALL, urlEnv: 'SMTP_URL' })};
    await ward.setPolicy({ notices: { mail: { oncall } } }).catch(({ message }) => console.log(message));
    await ward.close();`;
  const { stdout, stderr } = await start(process.execPath, ['--input-type=module', '--eval', script], { cwd }).done;
  expect([stderr, stdout]).toEqual(['', expect.stringMatching(/oncall\.urlEnv: .*npm install nodemailer/)]);
});
