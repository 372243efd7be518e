import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openTerminal } from '../cli/terminal.ts';
import { openSite, SCANNER, serve, times, VISITOR } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { fakeAbuseIpDb, KEY, openReputed } from './support.ts';

async function openFile(text, settings = {}, options = {}) {
  const file = join(tempFolder(), 'list.txt');
  if (text !== undefined) writeFileSync(file, text);
  return { ...(await openReputed({ lists: { local: { file, ...settings } } }, options)), file };
}

async function publish(text) {
  const host = { text, statuses: [], answer: undefined, url: '' };
  const { target } = await serve((req, res) => {
    const etag = `"${Buffer.from(host.text).toString('hex')}"`;
    if (host.answer) host.answer(res);
    else if (req.headers['if-none-match'] === etag) res.writeHead(304).end();
    else res.writeHead(200, { etag }).end(host.text);
    host.statuses.push(res.statusCode);
  });
  host.url = `http://127.0.0.1:${target.port}/list?token=hunter2`;
  return host;
}

async function openUrl(host, settings = {}) {
  const site = await openReputed({ lists: { remote: { url: host.url, ...settings } } });
  await site.ward.flush();
  return site;
}

describe('a list file', () => {
  it('is found beside the policy file, and gives its outcome', async () => {
    const folder = tempFolder();
    writeFileSync(join(folder, 'exits.txt'), '203.0.113.0/24');
    writeFileSync(
      join(folder, 'p.yaml'),
      'http: { reputation: { lists: { exits: { file: exits.txt, outcome: challenge } } } }',
    );
    const site = await openSite({ policy: join(folder, 'p.yaml') });
    await site.from(SCANNER).status();
    expect((await site.explain(SCANNER)).verdict).toMatchObject({
      outcome: 'challenge',
      reasons: ['exits', 'lists it'],
    });
  });

  it('is followed as it changes, and kept when it goes', async () => {
    const site = await openFile(SCANNER);
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([403, 200]);
    writeFileSync(site.file, `${VISITOR}\n192.0.2.1`);
    await site.after('1m');
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([200, 403]);
    rmSync(site.file);
    await site.after('1m');
    expect(await site.statusOf('192.0.2.1')).toBe(403);
    expect(site.said()).toContain('There is no such file. The last good copy stays in use.');
  });

  it('releases more addresses than fit one page when it is emptied', async () => {
    const addresses = times(250, (host) => `192.0.2.${host + 1}`);
    const site = await openFile('192.0.2.0/24');
    for (const address of addresses) await site.visit(address);
    const underVerdict = async () =>
      (await site.ward.stats()).tracks.find(({ track }) => track === 'http').underVerdict;
    expect(await underVerdict()).toBe(250);
    writeFileSync(site.file, '');
    await site.after('1m');
    expect(await underVerdict()).toBe(0);
  });

  it('cannot ban the site by naming private ranges or everything', async () => {
    const policy = { http: { judgePrivateAddresses: true } };
    const site = await openFile(`0.0.0.0/0\n127.0.0.0/8\n10.0.0.0/8\n104.16.0.0/13\n${SCANNER}`, {}, { policy });
    for (const address of [undefined, '10.0.0.1', '104.16.0.9', VISITOR])
      expect(await site.statusOf(address)).toBe(200);
    expect(await site.statusOf(SCANNER)).toBe(403);
    expect(site.said()).toContain('is in use, but 1 line was left out: line 1, "0.0.0.0/0", is wider');
  });

  it.each([
    [undefined, {}, 'There is no such file'],
    [SCANNER, { maxBytes: 5 }, 'larger than the limit of 5 bytes'],
    [SCANNER, { file: '.' }, 'It is not a file'],
    ['example.com\nexample.org', {}, 'no usable entry'],
  ])('stops the start when it cannot be used: %j %j', async (text, settings, message) => {
    await expect(openFile(text, settings)).rejects.toMatchObject({
      code: 'invalid_policy',
      field: 'http.reputation.lists.local.file',
      message: expect.stringContaining(message),
    });
  });
});

describe('a list URL', () => {
  it('is refreshed with conditional requests, and not for a new policy', async () => {
    const host = await publish(SCANNER);
    const site = await openUrl(host);
    await site.after('59m');
    await site.ward.setPolicy({ http: { reputation: { lists: { remote: { url: host.url, duration: '2d' } } } } });
    await site.after('1m');
    expect(await site.statusOf(SCANNER)).toBe(403);
    host.text = VISITOR;
    await site.after('1h');
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([200, 403]);
    expect(host.statuses).toEqual([200, 304, 200]);
  });

  it.each([
    ['an error', (res) => res.writeHead(503).end(VISITOR), 'It answered 503'],
    ['a web page', (res) => res.end('<html>Sign in</html>'), 'web page'],
    ['nothing', (res) => res.end(), 'answered with nothing'],
    ['too much', (res) => res.end(`${VISITOR}\n`.repeat(100)), 'limit of 1000 bytes'],
    [
      'half a list',
      (res) => res.writeHead(200, { 'content-length': 900 }).write(VISITOR, () => res.destroy()),
      'broke off',
    ],
  ])('keeps its last good copy when it answers with %s', async (_what, answer, message) => {
    const host = await publish(SCANNER);
    const site = await openUrl(host, { maxBytes: 1000 });
    host.answer = answer;
    await site.after('1h');
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([403, 200]);
    expect(site.said()).toContain(message);
    expect(site.said()).not.toContain('hunter2');
  });

  it('that is down does not stop the start, and is tried again in five minutes', async () => {
    const host = await publish(SCANNER);
    host.answer = (res) => res.writeHead(502).end();
    const site = await openUrl(host);
    expect(await site.statusOf(SCANNER)).toBe(200);
    host.answer = undefined;
    await site.after('5m');
    expect(await site.statusOf(SCANNER)).toBe(403);
  });
});

it('neither a command nor a replay calls out, and an unban from the command line holds', async () => {
  const [host, api] = [await publish(SCANNER), await fakeAbuseIpDb({ [VISITOR]: 100 })];
  const reputation = { lists: { remote: { url: host.url } }, abuseipdb: { url: api.url } };
  const terminal = openTerminal({
    'policy.json': JSON.stringify({ http: { reputation } }),
    'access.log': `${VISITOR} - - [05/Jan/2026:12:00:00 +0000] "GET / HTTP/1.1" 200 5 "-" "curl/8"\n`,
  });
  const site = await openReputed(reputation, { store: terminal.store, abuseIpDbKey: KEY, clock: Date.now });
  await site.ward.flush();
  expect(await site.statusOf(SCANNER)).toBe(403);

  const env = { WARDLINE_ABUSEIPDB_KEY: KEY };
  expect(await terminal.json('replay access.log --policy policy.json', { env })).toMatchObject({
    parsed: 1,
    verdicts: [],
  });
  expect(await terminal.text(`explain ${SCANNER}`)).toContain('remote, lists it');
  expect(await terminal.json(`unban ${SCANNER} --policy policy.json`, { env })).toMatchObject({ lifted: true });
  expect([host.statuses, api.calls]).toEqual([[200], []]);

  await site.ward.setPolicy({ http: { reputation: { lists: reputation.lists } } });
  await site.ward.upkeep();
  expect(await site.statusOf(SCANNER)).toBe(200);
});
