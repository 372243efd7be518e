import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatAddress } from '../../src/core/address.ts';
import { ClientAddresses } from '../../src/http/address/client-address.ts';
import { openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const INTRANET = { http: { judgePrivateAddresses: true } };

/** Whom the guard blames for an attack with these headers. */
async function blamed(headers, options) {
  const { ward, send } = await openSite(options);
  const subjects = [];
  ward.on('signal', ({ subject }) => subjects.push(subject));
  await send('/.env', { headers });
  await ward.flush();
  return subjects;
}

describe('X-Forwarded-For', () => {
  it.each([
    ['one hop', SCANNER, SCANNER],
    ['two trusted proxies', `${SCANNER}, 10.0.0.1, 172.16.21.10`, SCANNER],
    ['a forged start', `${VISITOR}, ${SCANNER}`, SCANNER],
    ['a forged trusted hop', `${VISITOR}, 10.0.0.1, ${SCANNER}`, SCANNER],
    ['rubbish at the start', `"<b>,,${'x'.repeat(5000)},${SCANNER}`, SCANNER],
    ['two header lines', [VISITOR, SCANNER], SCANNER],
    ['odd spacing', `${VISITOR} ,\t ${SCANNER}  ,10.0.0.1`, SCANNER],
    ['a port', `${SCANNER}:51234`, SCANNER],
    ['mapped addresses', `::ffff:${SCANNER}, ::ffff:172.16.21.10`, SCANNER],
    ['IPv6 with a port', '[2001:DB8:1:2::9]:443', '2001:db8:1:2::'],
    ['only trusted hops', '10.0.0.2, 10.0.0.1', '10.0.0.2'],
    ['a hop that a proxy could not name', `${VISITOR}, unknown, 10.0.0.1`, '10.0.0.1'],
    ['an empty last hop', `${VISITOR},`, '127.0.0.1'],
    ['no hop', '', '127.0.0.1'],
  ])('with %s', async (_name, chain, client) => {
    expect(await blamed({ 'x-forwarded-for': chain }, { trustProxy: 'loopback, private' })).toEqual([`ip:${client}`]);
  });

  it('is the only header believed by default', async () => {
    const headers = { 'x-forwarded-for': SCANNER, forwarded: `for=${VISITOR}`, 'x-real-ip': VISITOR };
    expect(await blamed(headers)).toEqual([`ip:${SCANNER}`]);
  });

  it('from an untrusted peer gets nobody else banned', async () => {
    const { from, signalsOf } = await openSite({ trustProxy: [], policy: INTRANET });
    await from(VISITOR).send('/.env');
    expect(await signalsOf(VISITOR)).toEqual([]);
    expect(await signalsOf('127.0.0.1')).toEqual(['secret_files']);
    expect(await from('192.0.2.1').status()).toBe(403);
  });

  it('from an untrusted peer resets no counter and borrows no allow-list entry', async () => {
    const http = { ...INTRANET.http, allow: ['192.0.2.0/24'], detectors: { velocity: { max: 3 } } };
    const { from, signalsOf } = await openSite({ trustProxy: [], policy: { http } });
    for (const address of times(4, (index) => `192.0.2.${index}`)) await from(address).send();
    expect(await signalsOf('127.0.0.1')).toEqual(['velocity']);
  });
});

describe('Forwarded', () => {
  const options = { trustProxy: ['loopback', '10.0.0.1'], forwardedHeader: 'Forwarded' };

  it.each([
    ['one element', `for=${SCANNER}`, SCANNER],
    ['other parameters', `proto=https;For="${SCANNER}:80";by=10.0.0.1`, SCANNER],
    ['IPv6', 'for="[2001:db8:1:2::9]:_port"', '2001:db8:1:2::'],
    ['a forged start and a trusted end', `for=${VISITOR}, for=${SCANNER}, for=10.0.0.1;proto=http`, SCANNER],
    ['a forged quote left open', `for="${VISITOR}, for=${SCANNER}`, SCANNER],
    ['a forged quote left open before a real one', `for="${VISITOR}, for="${SCANNER}"`, SCANNER],
    ['a hidden client', `for=${VISITOR}, for=_hidden`, '127.0.0.1'],
    ['no client', `for=${VISITOR}, proto=https`, '127.0.0.1'],
    // The proxy copies the Host header, which the client writes.
    ['an element inside the host', `for=${SCANNER};host="a,for=${VISITOR};b"`, SCANNER],
    ['a parameter inside the host', `host="a;for=${VISITOR};b";for=${SCANNER}`, SCANNER],
    ['escaped quotes inside the host', `for=${SCANNER};host="a\\",for=${VISITOR};b=\\"\\\\"`, SCANNER],
    ['a zoned address inside the host', `for=${SCANNER};host="a,2001:db8::1%b"`, SCANNER],
    ['a very long host', `for=${SCANNER};host=${'a'.repeat(4000)}`, SCANNER],
  ])('with %s', async (_name, forwarded, client) => {
    expect(await blamed({ forwarded, 'x-forwarded-for': VISITOR }, options)).toEqual([`ip:${client}`]);
  });
});

describe('trustProxy', () => {
  it.each([
    ['cloudflare', '173.245.48.1'],
    ['cloudflare', '2606:4700::1'],
    ['fastly', '151.101.0.1'],
    ['linklocal', 'fe80::1'],
    ['192.0.2.0/28', '192.0.2.15'],
  ])('%s covers %s', async (name, proxy) => {
    const headers = { 'x-forwarded-for': `${SCANNER}, ${proxy}` };
    expect(await blamed(headers, { trustProxy: ['127.0.0.1', name] })).toEqual([`ip:${SCANNER}`]);
  });

  it('trusts one IPv6 address, not its neighbours', async () => {
    const headers = { 'x-forwarded-for': `${VISITOR}, 2001:db8::2` };
    expect(await blamed(headers, { trustProxy: ['loopback', '2001:db8::1'] })).toEqual(['ip:2001:db8::']);
  });

  it('takes a header of another name', async () => {
    const headers = { 'x-real-ip': SCANNER, 'x-forwarded-for': VISITOR };
    expect(await blamed(headers, { forwardedHeader: 'X-Real-IP' })).toEqual([`ip:${SCANNER}`]);
  });

  it('counts a Unix socket as loopback', async () => {
    const listen = { socketPath: join(tempFolder(), 'site.sock') };
    expect(await blamed({ 'x-forwarded-for': SCANNER }, { listen })).toEqual([`ip:${SCANNER}`]);
  });

  it('does not count a client that has reset its connection as loopback', async () => {
    const { server, target, ward, reached } = await openSite();
    await ward.lists.add('deny', '127.0.0.1', { actor: 'ops' });
    const closed = once(server, 'connection').then(([socket]) => new Promise((done) => socket.on('close', done)));
    const script = `const socket = require('node:net').connect(${JSON.stringify(target)}, () => socket.write(
      'GET / HTTP/1.1\\r\\nHost: a\\r\\nX-Forwarded-For: ${VISITOR}\\r\\n\\r\\n', () => socket.resetAndDestroy()));`;
    // Blocking this process lets the request and the reset both arrive before the server reads either.
    execFileSync(process.execPath, ['--eval', script]);
    await closed;
    expect(reached).toEqual([]);
  });

  it.each([
    [{ trustProxy: ['cloudfare'] }, 'trustProxy', /cloudflare/],
    [{ trustProxy: true }, 'trustProxy', /loopback/],
    [{ trustProxy: ['10.0.0.0/33'] }, 'trustProxy', /range/],
    [{ forwardedHeader: 'x real ip' }, 'forwardedHeader', /header/],
  ])('refuses %j', async (options, field, message) => {
    await expect(openWard(options)).rejects.toMatchObject({ field, message: expect.stringMatching(message) });
  });
});

it('addresses rotating inside one /64 share a score, and the next /64 is unaffected', async () => {
  const { from, signalsOf } = await openSite({ policy: { http: { detectors: { velocity: { max: 3 } } } } });
  for (const address of times(4, (index) => `2001:db8:0:2:${index}::1`)) await from(address).send();
  await from('2001:db8:0:2::bad').send('/.env');
  expect(await signalsOf('2001:db8:0:2::')).toEqual(['velocity', 'secret_files']);
  expect(await from('2001:db8:0:2:ffff:ffff:ffff:ffff').status()).toBe(403);
  expect(await from('2001:db8:0:3::').status()).toBe(200);
});

it('a peer that a dual-stack server reports in mapped form is IPv4', () => {
  const addresses = new ClientAddresses({ trustProxy: ['172.16.21.10', '10.0.0.0/8'] });
  const clientOf = (peer, headers) => formatAddress(addresses.of({ method: 'GET', url: '/', peer, headers }));
  const headers = { 'x-forwarded-for': `${VISITOR}, 10.0.0.1, 10.0.0.2` };
  expect(clientOf('::ffff:172.16.21.10', headers)).toBe(VISITOR);
  expect(clientOf('::ffff:172.16.21.10', {})).toBe('172.16.21.10');
  expect(clientOf('::ffff:172.16.21.11', headers)).toBe('172.16.21.11');
});
