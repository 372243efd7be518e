import { createHmac } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it } from 'vitest';
import { readKeys, standardSignature } from '../../src/notify/webhook/signatures.ts';
import { BROWSER, only, openSite, SCANNER } from '../support/site.ts';
import { OPS, openWebhook, SECRET, secretOf } from './receiver.ts';

async function bannedScanner(options) {
  const site = await openWebhook({ open: openSite, app: only('/'), ...options });
  const scanner = site.from(SCANNER, { 'user-agent': BROWSER });
  await scanner.send('/wp-login.php');
  await scanner.send('/.env?token=hunter2');
  await site.ward.flush();
  return site;
}

describe('a Standard Webhook', () => {
  it('tells who was banned, by what, with each detector’s points and the request', async () => {
    const { receiver, clock } = await bannedScanner();
    const [{ method, headers, body }] = receiver.requests;
    expect([receiver.requests.length, method, headers['content-type']]).toEqual([1, 'POST', 'application/json']);
    expect(new Webhook(SECRET).verify(body, headers)).toMatchObject({
      type: 'wardline.ban',
      timestamp: new Date(clock()).toISOString(),
      data: {
        subject: `ip:${SCANNER}`,
        track: 'http',
        expiresAt: new Date(clock() + 300_000).toISOString(),
        source: 'rule',
        rules: ['hard_finding'],
        score: 75,
        trigger: 'secret_files',
        scores: [
          { detector: 'secret_files', points: 50 },
          { detector: 'probe', points: 25 },
        ],
        request: { method: 'GET', path: '/.env', userAgent: BROWSER },
      },
    });
    expect(String(body)).not.toContain('hunter2');
  });

  it('is signed as the specification says', () => {
    expect(standardSignature(readKeys(SECRET), 'msg_1', 1_700_000_000, Buffer.from('{"a":1}'))).toBe(
      'v1,3tN+SMwreJINGaFSPFdhMpE4XGSVaCkC9ee+KquMGGQ=',
    );
  });

  it('can be verified with the old secret or the new while one replaces the other', async () => {
    const { ward, receiver } = await openWebhook({ env: { HOOK_SECRET: `${secretOf(2)} ${SECRET}` } });
    await ward.ban('user:zoë', { ...OPS, reason: 'ünïcode 🙂\r\nX-Forged: 1' });
    await ward.flush();
    const [{ body, headers }] = receiver.requests;
    for (const secret of [SECRET, secretOf(2)])
      expect(new Webhook(secret).verify(body, headers).data.reasons).toEqual(['ünïcode 🙂\r\nX-Forged: 1']);
    expect(() => new Webhook(secretOf(3)).verify(body, headers)).toThrow('No matching signature');
    expect(headers['x-forged']).toBeUndefined();
  });

  it('gives the scores as they stood: faded, without what was cleared or monitored, or came later', async () => {
    const policy = {
      custom: { detectors: ['trial'] },
      tracks: { default: { detectors: { trial: { mode: 'monitor' } } } },
    };
    const { ward, receiver, clock } = await openWebhook({ policy });
    await ward.report('user:1', { type: 'forgiven', points: 30 });
    await ward.clear('user:1', OPS);
    await ward.report('user:1', [{ type: 'spam', points: 40 }, { type: 'trial' }]);
    clock.pass('14d');
    await Promise.all([
      ward.report('user:1', { type: 'forged', severity: 'fatal', points: 7 }, { context: { path: '/pay?card=1' } }),
      ward.report('user:1', { type: 'later' }),
    ]);
    await ward.flush();
    expect(receiver.notices()[0].data).toMatchObject({
      score: 27,
      trigger: 'forged',
      scores: [
        { detector: 'spam', points: 20 },
        { detector: 'forged', points: 7 },
      ],
      request: { method: null, path: '/pay' },
    });
  });

  it('leaves the request out if asked to', async () => {
    const { receiver } = await bannedScanner({ settings: { context: false } });
    expect(receiver.notices()[0].data.request).toBeNull();
  });
});

describe('a destination', () => {
  async function story(options) {
    const { ward, receiver } = await openWebhook(options);
    await ward.report('user:1', { type: 'spam', points: 85 });
    await ward.ban('user:1', OPS);
    await ward.clear('user:1', { ...OPS, reason: 'appeal' });
    await ward.report(`ip:${SCANNER}`, { type: 'probe' });
    await ward.release(`ip:${SCANNER}`, OPS);
    await ward.flush();
    const about = (track) => receiver.notices().filter(({ data }) => data.track === track);
    return { ward, about, typesOn: (track) => about(track).map(({ type }) => type.replace('wardline.', '')) };
  }
  const events = ['ban', 'challenge', 'release', 'clear', 'state', 'case'];

  it('hears of bans alone by default', async () => {
    const { typesOn } = await story();
    expect([typesOn('default'), typesOn('http')]).toEqual([['ban'], []]);
  });

  it('hears of the events that it chooses, in order for each subject', async () => {
    const { ward, about, typesOn } = await story({ settings: { events } });
    expect(typesOn('default')).toEqual(['state', 'case', 'ban', 'state', 'clear', 'state']);
    expect(typesOn('http')).toEqual(['challenge', 'release']);
    const [state, opened, , , clear] = about('default').map(({ data }) => data);
    expect(state).toMatchObject({ from: 'trusted', to: 'review', score: 85 });
    expect(opened.id).toBe((await ward.cases.list())[0].id);
    expect(clear).toEqual({ subject: 'user:1', track: 'default', actor: 'ops', reason: 'appeal' });
  });

  it('hears of the tracks that it chooses', async () => {
    const { typesOn } = await story({ settings: { events, tracks: ['http'] } });
    expect([typesOn('default'), typesOn('http')]).toEqual([[], ['challenge', 'release']]);
  });

  it('hears of a place on the deny list as a ban', async () => {
    const { ward, receiver } = await openWebhook();
    for (const list of ['allow', 'deny', 'deny']) await ward.lists.add(list, '203.0.113.0/24', { actor: 'ops' });
    await ward.flush();
    expect(receiver.notices()).toMatchObject([
      { type: 'wardline.ban', data: { subject: 'ip:203.0.113.0/24', source: 'deny_list', expiresAt: null } },
    ]);
  });

  it('hears nothing of what is only monitored', async () => {
    const { ward, receiver } = await bannedScanner({ settings: { events }, policy: { preset: 'monitor' } });
    expect((await ward.standing(`ip:${SCANNER}`)).wouldBe.verdict.outcome).toBe('ban');
    expect(receiver.requests).toEqual([]);
  });
});

describe('the botguardian format', () => {
  const settings = { format: 'botguardian' };

  it('has the real score, trigger and context, signed over the bytes sent', async () => {
    const { receiver, clock } = await bannedScanner({ settings, env: { HOOK_SECRET: 'any text' } });
    const [{ json, body, headers }] = receiver.requests;
    expect(json).toEqual({
      event: 'botguardian.block',
      type: 'temporary',
      timestamp: new Date(clock()).toISOString().replace('.000Z', '+00:00'),
      ip: SCANNER,
      total_score: 75,
      triggered_by: 'SecretFilesDetector',
      block_duration: 300,
      context: {
        url: '/.env',
        user_agent: BROWSER,
        method: 'GET',
        referer: null,
        path: '/.env',
        detector_scores: { SecretFilesDetector: 50, ProbeDetector: 25 },
      },
    });
    expect(headers['x-botguardian-signature']).toBe(createHmac('sha256', 'any text').update(body).digest('hex'));
  });

  it('can go without secret and context, and tells of addresses only', async () => {
    const { ward, receiver } = await openWebhook({ settings: { ...settings, secretEnv: undefined, context: false } });
    await ward.ban('user:1', OPS);
    await ward.ban(`ip:${SCANNER}`, OPS);
    await ward.flush();
    expect(receiver.notices()).toMatchObject([{ type: 'permanent', block_duration: -1, triggered_by: 'manual' }]);
    const [{ json, headers }] = receiver.requests;
    expect([json.context, headers['x-botguardian-signature']]).toEqual([undefined, undefined]);
  });

  it('sums up a flood under an event of its own', async () => {
    const { ward, receiver, pass } = await openWebhook({ settings: { ...settings, digest: { after: 0 } } });
    await ward.ban(`ip:${SCANNER}`, OPS);
    await pass('1m');
    expect(receiver.notices()).toMatchObject([{ event: 'botguardian.digest', blocks: 1, ips: [SCANNER] }]);
  });
});
