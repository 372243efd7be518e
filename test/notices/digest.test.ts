import { describe, expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { OUTBOX } from '../../src/engine/outbox/outbox.ts';
import { DIGEST_EXAMPLES } from '../../src/notify/tables.ts';
import { SCANNER, times } from '../support/site.ts';
import { STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { banUsers, OPS, openReceiver, openWebhook, optionsFor, webhookTo } from './receiver.ts';

const ofType = (receiver, name) => receiver.notices().filter(({ type }) => type === `wardline.${name}`);
const rowsIn = (ward, table, where) => runtimeOf(ward).engine.store.find(table, { where });
const OWED = { phase: 'notice' };
const bansToldTo = (receiver) =>
  ofType(receiver, 'digest').reduce((sum, { data }) => sum + data.total, ofType(receiver, 'ban').length);

describe.each(STORES)('a flood of bans in $kind', ({ create }) => {
  it('brings a few notices at once, and one digest when the period ends', async () => {
    const { ward, receiver, pass, clock } = await openWebhook(await create());
    const from = new Date(clock()).toISOString();
    await banUsers(ward, 300);
    await pass('59s');
    await ward.report('user:last', { type: 'forged', severity: 'fatal' });
    await ward.flush();
    expect([ofType(receiver, 'ban').length, ofType(receiver, 'digest')]).toEqual([10, []]);
    expect(await rowsIn(ward, OUTBOX, OWED)).toHaveLength(1);

    const to = new Date(clock()).toISOString();
    await pass('1s');
    expect(ofType(receiver, 'digest').map(({ data }) => data)).toEqual([
      {
        from,
        to,
        total: 291,
        counts: [
          { event: 'ban', track: 'default', trigger: null, count: 290 },
          { event: 'ban', track: 'default', trigger: 'forged', count: 1 },
        ],
        examples: times(20, (index) => expect.objectContaining({ subject: `user:${10 + index}` })),
      },
    ]);
    expect([await rowsIn(ward, OUTBOX, OWED), await rowsIn(ward, DIGEST_EXAMPLES)]).toEqual([[], []]);

    await ward.ban('user:next', OPS);
    await ward.flush();
    expect(receiver.notices().at(-1).data.subject).toBe('user:next');
  });

  it('keeps a bounded list of dead letters, and none for ever', async () => {
    const settings = { digest: { after: 600 } };
    const { ward, pass, clock } = await openWebhook({ ...(await create()), answer: () => 410, settings });
    for (const first of [0, 600]) {
      await banUsers(ward, 600, first);
      await pass('1m');
    }
    await banUsers(ward, 1, 1200);
    await ward.flush();
    expect((await ward.stats()).deadLetters).toBe(1001);
    expect((await ward.deadLetters.list())[0].subject).toBe('user:200');
    clock.pass('31d');
    await ward.upkeep();
    expect(await rowsIn(ward, OUTBOX, OWED)).toEqual([]);
  });
});

describe('a digest', () => {
  it('is shared by processes and outlives them', async () => {
    const receiver = await openReceiver();
    const options = optionsFor({ ops: webhookTo(receiver) }, { store: tempStore() });
    const apps = [(await openWard(options)).ward, (await openWard(options)).ward];
    await Promise.all(apps.map((ward, index) => banUsers(ward, 40, index * 40)));
    await Promise.all(apps.map((ward) => ward.close()));
    const { ward, clock } = await openWard(options);
    await banUsers(ward, 5, 80);
    clock.pass('1m');
    await ward.flush();
    expect([ofType(receiver, 'ban').length, ofType(receiver, 'digest').map(({ data }) => data.total)]).toEqual([
      10,
      [75],
    ]);
  });

  it('does not swallow the first ban on another track', async () => {
    const { ward, receiver } = await openWebhook({ settings: { digest: { after: 1 } } });
    await banUsers(ward, 5);
    await ward.ban(`ip:${SCANNER}`, OPS);
    await ward.flush();
    expect(
      receiver
        .notices()
        .map(({ data }) => data.track)
        .sort(),
    ).toEqual(['default', 'http']);
  });

  it('never changes once it has been tried, and what comes later is not lost', async () => {
    const { ward, receiver, pass } = await openWebhook({ answer: () => 500, settings: { digest: { after: 0 } } });
    for (let round = 0; round < 5; round++) {
      await banUsers(ward, 3, round * 3);
      await pass('1m');
    }
    expect(await rowsIn(ward, OUTBOX, OWED)).toHaveLength(2);
    const failed = receiver.requests.splice(0);
    receiver.answer = () => 200;
    await pass('1h');
    expect(receiver.notices().map(({ data }) => data.total)).toEqual([3, 12]);
    expect(new Set([...failed, receiver.requests[0]].map(({ body }) => String(body))).size).toBe(1);
  });

  it('takes everything while a destination has a thousand notices waiting', async () => {
    const away = () => [503, { 'retry-after': '3600' }];
    const { ward, receiver, pass } = await openWebhook({ answer: away, settings: { digest: { after: 400 } } });
    for (let round = 0; round < 4; round++) {
      await banUsers(ward, 400, round * 400);
      await pass('1m');
    }
    expect(await rowsIn(ward, OUTBOX, OWED)).toHaveLength(1001);
    receiver.requests.length = 0;
    receiver.answer = () => 200;
    await pass('1h');
    expect(bansToldTo(receiver)).toBe(1600);
  });

  it('stays small however many detectors there are, and names no subject in the outbox', async () => {
    const { ward, receiver, pass } = await openWebhook({ settings: { digest: { after: 0 } } });
    await Promise.all(times(200, (id) => ward.report(`user:${id}`, { type: `kind_${id}`, severity: 'fatal' })));
    expect(JSON.stringify(await rowsIn(ward, OUTBOX, OWED))).not.toContain('user:');
    await pass('1m');
    const { counts } = receiver.notices()[0].data;
    expect([counts.length, counts.reduce((sum, { count }) => sum + count, 0)]).toEqual([41, 200]);
  });
});
