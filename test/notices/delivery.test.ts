import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { line, SCANNER } from '../replay/logs.ts';
import { wardline } from '../support/processes.ts';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { banUsers, OPS, openReceiver, openWebhook, optionsFor, SECRET, webhookTo } from './receiver.ts';

const never = () => undefined;

describe('a notice that fails', () => {
  it('is sent again with the same id and body, a new timestamp and a new signature', async () => {
    const { ward, receiver, pass, warnings } = await openWebhook({ answer: () => 500 });
    await ward.ban('user:1', OPS);
    await pass('3s');
    expect(receiver.requests).toHaveLength(1);
    expect(warnings[0].message).toContain('notices.webhooks.ops failed for user:1: the receiver answered 500');
    receiver.answer = () => 200;
    await pass('2s');
    await pass('1d');
    const [first, second] = receiver.requests;
    expect([receiver.requests.length, second.headers['webhook-id']]).toEqual([2, first.headers['webhook-id']]);
    expect(second.headers['webhook-timestamp'] - first.headers['webhook-timestamp']).toBe(5);
    expect(new Webhook(SECRET).verify(second.body, second.headers)).toEqual(first.json);
  });

  it('is not redirected', async () => {
    const elsewhere = await openReceiver();
    const { ward, warnings } = await openWebhook({ answer: () => [307, { location: elsewhere.url }] });
    await ward.ban('user:1', OPS);
    await ward.flush();
    expect([elsewhere.connections, warnings[0].message]).toEqual([0, expect.stringContaining('not followed')]);
  });

  it.each([
    ['seconds', () => '120'],
    ['a date', (now) => new Date(now + 120_000).toUTCString()],
  ])('makes the whole destination wait for a Retry-After in %s', async (_form, retryAfter) => {
    const { ward, receiver, pass, clock } = await openWebhook();
    receiver.answer = () => [429, { 'retry-after': retryAfter(clock()) }];
    await ward.ban('user:1', OPS);
    await ward.flush();
    receiver.answer = () => 200;
    await ward.ban('user:2', OPS);
    await pass('119s');
    expect(receiver.requests).toHaveLength(1);
    await pass('1s');
    expect(receiver.requests).toHaveLength(3);
  });

  it.each(['soon', '-5', '9'.repeat(400)])('is not lost to an absurd Retry-After (%#)', async (value) => {
    const { ward, receiver, pass } = await openWebhook({ answer: () => [503, { 'retry-after': value }] });
    await ward.ban('user:1', OPS);
    await pass('1d');
    expect(receiver.requests).toHaveLength(2);
  });

  it('is given up at its time limit, and its connection is closed', async () => {
    const { ward, receiver, warnings } = await openWebhook({ answer: never, settings: { timeout: '50ms' } });
    await ward.ban('user:1', OPS);
    await ward.flush();
    expect(warnings[0].message).toContain('no answer within 50ms');
    const open = () => new Promise((resolve) => receiver.server.getConnections((_error, count) => resolve(count)));
    await vi.waitFor(async () => expect(await open()).toBe(0), { timeout: 30_000 });
  });

  it('becomes a dead letter after eight attempts, outlasts later notices, and can be retried', async () => {
    const { ward, receiver, pass } = await openWebhook({ answer: () => 404 });
    await ward.ban('user:1', OPS);
    for (let round = 0; round < 9; round++) await pass('10h');
    expect(receiver.requests).toHaveLength(8);
    receiver.answer = () => 200;
    await ward.ban('user:1', OPS);
    await ward.flush();
    const [{ headers, json }] = receiver.requests;
    const id = headers['webhook-id'];
    expect(await ward.deadLetters.list()).toMatchObject([
      { id, action: 'notices.webhooks.ops', phase: 'notice', subject: 'user:1', attempts: 8, notice: json },
    ]);
    await ward.deadLetters.retry(id);
    await ward.flush();
    expect([receiver.requests.at(-1).headers['webhook-id'], await ward.deadLetters.list()]).toEqual([id, []]);
  });
});

describe('a receiver that answers 410', () => {
  async function gone(options) {
    const opened = await openWebhook({ answer: () => 410, ...options });
    await opened.ward.ban('user:1', OPS);
    await opened.ward.flush();
    opened.receiver.answer = () => 200;
    return opened;
  }

  it('gets nothing more, even after a restart, until a dead letter is retried', async () => {
    const store = tempStore();
    const { receiver, ward: first } = await gone({ store });
    await first.close();
    const { ward } = await openWard(optionsFor({ ops: webhookTo(receiver) }, { store }));
    await ward.ban('user:2', OPS);
    await ward.flush();
    const letters = await ward.deadLetters.list();
    expect([receiver.requests.length, letters.length]).toEqual([1, 2]);
    await ward.deadLetters.retry(letters[1].id);
    await ward.flush();
    await ward.ban('user:3', OPS);
    await ward.flush();
    expect(receiver.notices().map(({ data }) => data.subject)).toEqual(['user:1', 'user:2', 'user:3']);
  });

  it('does not silence its successor', async () => {
    const { ward, receiver } = await gone();
    await ward.setPolicy({ notices: { webhooks: { ops: webhookTo({ url: `${receiver.url}/v2` }) } } });
    await ward.ban('user:2', OPS);
    await ward.flush();
    expect(receiver.requests.map(({ url }) => url)).toEqual(['/hook', '/hook/v2']);
  });
});

describe('a receiver that never answers', () => {
  it('holds up no other destination and no action', async () => {
    const [dead, alive] = [await openReceiver(never), await openReceiver()];
    const settings = { digest: { after: 100 }, timeout: '1m' };
    const ban = vi.fn();
    const webhooks = { dead: webhookTo(dead, settings), alive: webhookTo(alive, settings) };
    const { ward, warnings } = await openWard(optionsFor(webhooks, { hooks: { ban } }));
    await banUsers(ward, 50);
    await vi.waitFor(
      () => expect([alive.requests.length, ban.mock.calls.length, dead.requests.length]).toEqual([50, 50, 4]),
      { timeout: 30_000 },
    );
    expect(warnings).toEqual([]);
    dead.answer = () => 200;
    dead.server.closeAllConnections();
  });

  it('does not keep Wardline from closing, and gets its notice after the next start', async () => {
    const store = tempStore();
    const { ward, receiver, clock } = await openWebhook({ store, answer: never, settings: { timeout: '1m' } });
    await ward.ban('user:1', OPS);
    await vi.waitFor(() => expect(receiver.requests).toHaveLength(1), { timeout: 30_000 });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const closed = ward.close();
    await vi.advanceTimersByTimeAsync(5000);
    vi.useRealTimers();
    await closed;

    receiver.answer = () => 200;
    clock.pass('5s');
    await (await openWard(optionsFor({ ops: webhookTo(receiver) }, { store, clock }))).ward.flush();
    const [first, second] = receiver.requests.map(({ headers }) => headers['webhook-id']);
    expect(second).toBe(first);
  });
});

describe('the command line', () => {
  it('needs no secret: its ban is sent by the app', async () => {
    const store = tempStore();
    const { ward, receiver } = await openWebhook({ store, clock: Date.now });
    const result = await wardline(['ban', SCANNER, '--store', store, '--actor', 'kim', '--reason', 'scraping']);
    expect([result.code, result.stderr, receiver.requests]).toEqual([0, '', []]);
    await ward.flush();
    expect(receiver.notices()).toMatchObject([{ data: { source: 'manual', actor: 'kim', reasons: ['scraping'] } }]);
  });

  it('brings no notice by replaying a log into the store', async () => {
    const store = tempStore();
    const { ward, receiver } = await openWebhook({ store });
    const [log, policy] = ['access.log', 'policy.json'].map((name) => join(tempFolder(), name));
    writeFileSync(log, line(0, SCANNER, '/.env'));
    writeFileSync(policy, JSON.stringify({ notices: { webhooks: { ops: webhookTo(receiver) } } }));
    expect((await wardline(['replay', log, '--policy', policy, '--store', store])).stdout).toContain('1 ban');
    await ward.flush();
    expect(receiver.requests).toEqual([]);
  });
});
