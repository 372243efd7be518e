import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkedLookup } from '../../src/engine/network/checked-lookup.ts';
import { isInternal } from '../../src/engine/network/internal-address.ts';
import { words } from '../../src/text/words.ts';
import { tempFolder } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { OPS, openReceiver, optionsFor, SECRET, webhookTo } from './receiver.ts';

describe('an internal address', () => {
  it.each(['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])(
    'is not connected to when it is written as %s',
    async (host) => {
      const receiver = await openReceiver();
      const ops = webhookTo({ url: `http://${host}:${receiver.port}/` }, { allowInternal: undefined });
      const { ward, warnings } = await openWard(optionsFor({ ops }));
      await ward.ban('user:1', OPS);
      await ward.flush();
      expect([receiver.connections, warnings[0].message]).toEqual([0, expect.stringContaining('set allowInternal')]);
    },
  );

  it('is any that is not on the internet', () => {
    const internal = words(`0.0.0.0 10.1.2.3 100.64.0.1 127.9.9.9 169.254.1.1 172.31.255.255 192.168.0.1 198.18.0.1
      224.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:a00:1:: fc00::1
      fe80::1%eth0 ff02::1 nonsense`);
    const outside = words('203.0.113.9 172.32.0.1 100.128.0.1 2001:db8::1 ::ffff:203.0.113.9 64:ff9b::203.0.113.9');
    expect([internal.filter((address) => !isInternal(address)), outside.filter(isInternal)]).toEqual([[], []]);
  });

  it.each([true, false])('is no bar to a name whose addresses pass the check (all: %s)', async (all) => {
    const checked = [];
    const lookup = checkedLookup((address) => checked.push(address) < 0);
    const [error, found] = await new Promise((resolve) => lookup('localhost', { all }, (...given) => resolve(given)));
    expect([error, all ? found.map(({ address }) => address) : [found]]).toEqual([null, checked]);
  });
});

describe('secrets', () => {
  it('come from the environment, and reach neither the store nor a warning', async () => {
    const folder = tempFolder();
    const receiver = await openReceiver(() => 500);
    vi.stubEnv('HOOK_URL', `http://user:hunter2@127.0.0.1:${receiver.port}/hunter3?key=hunter4`);
    vi.stubEnv('HOOK_SECRET', SECRET);
    onTestFinished(() => vi.unstubAllEnvs());
    const ops = webhookTo({}, { urlEnv: 'HOOK_URL' });
    const store = `sqlite:${join(folder, 'wardline.db')}`;
    const { ward, clock, warnings } = await openWard({ store, policy: { notices: { webhooks: { ops } } } });
    await ward.ban('user:1', OPS);
    await ward.flush();
    receiver.answer = () => receiver.server.closeAllConnections();
    clock.pass('5s');
    await ward.close();

    const [{ url, headers }] = receiver.requests;
    expect([url, headers.authorization]).toEqual(['/hunter3?key=hunter4', `Basic ${btoa('user:hunter2')}`]);
    expect(warnings[1].message).toContain('the connection failed (ECONNRESET)');
    const stored = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'latin1'));
    expect(inspect(warnings, { depth: null }) + stored.join('')).not.toMatch(/hunter|AQEBAQEB/);
  });
});

describe('a mistake in the settings', () => {
  const url = 'https://hooks.example/in';
  const signed = { url, secretEnv: 'HOOK_SECRET' };
  const env = { HOOK_SECRET: SECRET, SHORT: 'whsec_hunter22', ODD_URL: 'ftp://hunter2@hooks.example' };
  const mail = { from: 'app@example.com', to: ['ops@example.com'] };

  it.each([
    [{ webhooks: { a: { ...signed, url: `${url}?key=hunter2` } } }, 'webhooks.a.url', 'named by urlEnv'],
    [{ webhooks: { a: { ...signed, url: 'https://me:hunter2@hooks.example' } } }, 'webhooks.a.url', 'named by urlEnv'],
    [{ webhooks: { a: { url, secretEnv: 'whsec_hunter2' } } }, 'webhooks.a.secretEnv', 'not its value'],
    [{ webhooks: { a: { ...signed, secret: 'hunter2' } } }, 'webhooks.a.secret', 'is not a setting'],
    [{ webhooks: { a: { url } } }, 'webhooks.a', 'needs secretEnv'],
    [{ webhooks: { a: { ...signed, urlEnv: 'ODD_URL' } } }, 'webhooks.a', 'either url or urlEnv'],
    [{ webhooks: { a: { url, secretEnv: 'UNSET_SECRET' } } }, 'webhooks.a.secretEnv', 'UNSET_SECRET is not set'],
    [{ webhooks: { a: { url, secretEnv: 'SHORT' } } }, 'webhooks.a.secretEnv', '24 to 64 random bytes'],
    [{ webhooks: { a: { ...signed, url: undefined, urlEnv: 'ODD_URL' } } }, 'webhooks.a.urlEnv', 'http or https'],
    [{ webhooks: { a: { ...signed, tracks: ['htpp'] } } }, 'webhooks.a.tracks.0', 'Did you mean "http"?'],
    [{ webhooks: { a: { ...signed, timeout: '2m' } } }, 'webhooks.a.timeout', 'at most 1m'],
    [{ log: { format: 'botguardian', events: ['clear'] } }, 'log.events', 'needs the standard format'],
    [{ log: { digest: { period: '2d' } } }, 'log.digest.period', 'at most 1d'],
    [{ mail: { a: mail } }, 'mail.a', 'notices.transport'],
    [{ mail: { a: { ...mail, urlEnv: 'ODD_URL' } } }, 'mail.a.urlEnv', 'smtp or smtps'],
    [{ mail: { a: { ...mail, to: ['a@example.com\r\nBcc: b@example.com'] } } }, 'mail.a.to.0', 'is not an address'],
  ])('is named, without any secret: %j', async (notices, path, message) => {
    const error = await openWard({ policy: { notices }, notices: { env } }).catch((thrown) => thrown);
    expect(error.problems).toContainEqual(
      expect.objectContaining({ path: `notices.${path}`, message: expect.stringContaining(message) }),
    );
    expect(error.message).not.toContain('hunter');
  });

  it.each([
    ['smtp://me:hunter2@mail.example', 'notices'],
    [{ transport: 'smtp://me:hunter2@mail.example' }, 'notices.transport'],
    [{ logger: { warn() {} } }, 'notices.logger'],
    [{ env: { HOOK_SECRET: 7 } }, 'notices.env'],
    [{ loger: {} }, 'loger'],
  ])('of the option is named too: %j', async (notices, field) => {
    const message = expect.not.stringContaining('hunter');
    await expect(openWard({ notices })).rejects.toMatchObject({ code: 'invalid_input', field, message });
  });

  it('of a new policy leaves the old destinations at work', async () => {
    const receiver = await openReceiver();
    const { ward } = await openWard(optionsFor({ ops: webhookTo(receiver) }));
    const ops = webhookTo(receiver, { secretEnv: 'UNSET_SECRET' });
    await expect(ward.setPolicy({ notices: { webhooks: { ops } } })).rejects.toThrow('UNSET_SECRET');
    await ward.ban('user:1', OPS);
    await ward.flush();
    await ward.setPolicy({});
    await ward.ban('user:2', OPS);
    await ward.flush();
    expect(receiver.notices()).toMatchObject([{ data: { subject: 'user:1' } }]);
  });
});
