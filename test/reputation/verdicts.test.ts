import { describe, expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { RECHECKS } from '../../src/http/reputation/tables.ts';
import { SCANNER, VISITOR } from '../support/site.ts';
import { tempStore } from '../support/temp.ts';
import { openReputed, sourceOf } from './support.ts';

const SUBJECT = `ip:${SCANNER}`;
const [MINUTE, DAY] = [60_000, 86_400_000];
const hard = { type: 'attack', points: 50, severity: 'hard' };
const lengthOf = ({ verdict }) => verdict.expiresAt - verdict.at;

async function openWith(said, settings = {}, options = {}) {
  const feed = sourceOf({ [SCANNER]: said });
  return { ...(await openReputed({ custom: { feed: settings } }, { reputationSources: { feed }, ...options })), feed };
}

describe('a reputation verdict', () => {
  it('follows the first request, names its source and is explained', async () => {
    const site = await openWith('ban');
    const events = [];
    site.ward.on('verdict', ({ verdict }) => events.push(verdict.reasons[0]));
    expect([await site.visit(SCANNER), await site.visit(SCANNER), await site.statusOf(VISITOR)]).toEqual([
      200, 403, 200,
    ]);
    expect(site.decisions[1].rule).toBe('reputation');
    const explained = await site.explain(SCANNER);
    expect(explained).toMatchObject({ state: 'banned', score: 0, verdict: { source: 'reputation' } });
    expect(explained.text).toContain('ban for 1d on reputation: feed, answered ban');
    expect(events).toEqual(['feed']);
    expect((await site.explain(VISITOR)).history).toEqual([]);
  });

  it('does not grow, but makes a later ban by a rule longer', async () => {
    const site = await openWith('ban', { duration: '2m' });
    for (let round = 0; round < 2; round++) {
      await site.visit(SCANNER);
      expect(lengthOf(await site.explain(SCANNER))).toBe(2 * MINUTE);
      await site.after('2m');
    }
    expect(lengthOf(await site.ward.report(SUBJECT, hard))).toBe(5 * MINUTE * 1.5 ** 2);
  });

  it('comes from the first source that bans, and else from the first that challenges', async () => {
    const reputationSources = {
      last: sourceOf({ [SCANNER]: 'ban', [VISITOR]: 'challenge' }),
      first: sourceOf({ [SCANNER]: 'challenge', [VISITOR]: 'challenge' }),
      second: sourceOf({ [SCANNER]: 'ban' }),
    };
    const site = await openReputed({ order: ['first', 'second'] }, { reputationSources });
    expect([await site.statusOf(SCANNER), await site.statusOf(VISITOR)]).toEqual([403, 429]);
    expect((await site.explain(SCANNER)).verdict.reasons[0]).toBe('second');
    expect((await site.explain(VISITOR)).verdict.reasons[0]).toBe('first');
    expect(reputationSources.last.asked).toEqual([VISITOR]);
  });

  it('is not sought while another verdict is in force', async () => {
    const site = await openWith('ban');
    expect(await site.from(SCANNER).status('/.env')).toBe(403);
    await site.ward.report(`ip:${VISITOR}`, { type: 'probe', points: 25 });
    expect(await site.statusOf(VISITOR)).toBe(429);
    expect(site.feed.asked).toEqual([]);
    await site.after('10m');
    await site.visit(VISITOR);
    expect(site.feed.asked).toEqual([VISITOR]);
  });
});

describe('modes', () => {
  it.each([
    ['the source', { mode: 'monitor' }, {}],
    ['the whole policy', {}, { policy: { preset: 'monitor' } }],
  ])('monitoring %s records once and changes nothing live', async (_what, settings, options) => {
    const site = await openWith('ban', settings, options);
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect(site.decisions.at(-1).wouldBe).toBe('refuse');
    await site.after('11m');
    await site.visit(SCANNER);
    const explained = await site.explain(SCANNER);
    expect(explained).toMatchObject({ verdict: null, state: 'trusted', wouldBe: { state: 'banned' } });
    expect(explained.history).toMatchObject([{ kind: 'verdict', monitored: true }]);
    site.feed.answers[SCANNER] = undefined;
    await site.after('1h');
    expect((await site.explain(SCANNER)).wouldBe.verdict).toBeNull();
  });

  it('a monitored ban hides no enforced source behind it', async () => {
    const reputationSources = { trial: sourceOf({ [SCANNER]: 'ban' }), real: sourceOf({ [SCANNER]: 'challenge' }) };
    const site = await openReputed({ custom: { trial: { mode: 'monitor' } } }, { reputationSources });
    expect(await site.statusOf(SCANNER)).toBe(429);
    expect(site.decisions.at(-1).wouldBe).toBe('refuse');
  });

  it('turning a source off lifts its verdicts without asking it', async () => {
    const site = await openWith('ban');
    await site.visit(SCANNER);
    await site.ward.setPolicy({ http: { reputation: { custom: { feed: { mode: 'off' } } } } });
    await site.ward.flush();
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect(site.feed.asked).toEqual([SCANNER]);
  });
});

describe('a re-check', () => {
  it('that is clean releases the ban, which then makes no later one longer', async () => {
    const site = await openWith('ban');
    await site.visit(SCANNER);
    site.feed.answers[SCANNER] = null;
    await site.after('59m');
    expect(await site.visit(SCANNER)).toBe(403);
    await site.after('1m');
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect((await site.explain(SCANNER)).text).toContain('ban released by feed: has nothing against it');
    expect(await runtimeOf(site.ward).engine.store.count(RECHECKS)).toBe(0);
    expect(lengthOf(await site.ward.report(SUBJECT, hard))).toBe(5 * MINUTE);
  });

  it.each([
    ['a shorter ban by a person', (ward) => ward.ban(SUBJECT, { actor: 'ops', duration: '2h' }), 'manual'],
    ['a shorter fatal ban', (ward) => ward.report(SUBJECT, { type: 'x', points: 1, severity: 'fatal' }), 'fatal'],
  ])('leaves %s in force', async (_what, punish, source) => {
    const site = await openWith('ban', { duration: '7d' });
    await site.visit(SCANNER);
    await punish(site.ward);
    site.feed.answers[SCANNER] = null;
    await site.after('1h');
    expect((await site.explain(SCANNER)).verdict.source).toBe(source);
    expect(await site.visit(SCANNER)).toBe(403);
  });

  it('neither extends a verdict nor, by failing, ends it', async () => {
    const site = await openWith('ban');
    await site.visit(SCANNER);
    await site.after('1h');
    site.feed.answers[SCANNER] = new Error('down');
    await site.after('1h');
    expect(site.feed.asked).toHaveLength(3);
    expect((await site.explain(SCANNER)).verdict.expiresAt).toBe(site.clock() + DAY - 120 * MINUTE);
  });

  it('follows a source up to a ban and down again', async () => {
    const site = await openWith('challenge');
    const statuses = [await site.statusOf(SCANNER)];
    for (const said of ['ban', 'challenge', null]) {
      site.feed.answers[SCANNER] = said;
      await site.after('1h');
      statuses.push(await site.visit(SCANNER));
    }
    expect(statuses).toEqual([429, 403, 429, 200]);
  });

  it('skips an address that has been allowed since', async () => {
    const site = await openWith('ban');
    await site.visit(SCANNER);
    await site.ward.lists.add('allow', SCANNER, { actor: 'ops' });
    await site.after('1h');
    expect(site.feed.asked).toEqual([SCANNER]);
  });

  it('is made by one process, also one that started later', async () => {
    const store = tempStore();
    const first = await openWith('ban', {}, { store });
    await first.visit(SCANNER);
    const second = await openWith(null, {}, { store, clock: first.clock });
    await second.after('1h');
    await first.after(0);
    expect([first.feed.asked.length, second.feed.asked.length]).toEqual([1, 1]);
    expect(await first.from(SCANNER).status()).toBe(200);
  });
});

describe('a person', () => {
  it.each([
    ['clears a ban', 'ban', 403, (ward) => ward.clear(SUBJECT, { actor: 'ops' })],
    ['releases a ban', 'ban', 403, (ward) => ward.release(SUBJECT, { actor: 'ops', bans: true })],
    ['releases a challenge', 'challenge', 429, (ward) => ward.release(SUBJECT, { actor: 'ops' })],
  ])('who %s is heeded after a restart, until it would have ended', async (_what, said, status, lift) => {
    const store = tempStore();
    const first = await openWith(said, {}, { store });
    await first.visit(SCANNER);
    await first.after('1h');
    await lift(first.ward);
    await first.ward.clear(SUBJECT, { actor: 'ops' });
    await first.ward.reassess(SUBJECT);
    await first.ward.close();

    const site = await openWith(said, {}, { store, clock: first.clock });
    await site.after('22h50m');
    expect(await site.statusOf(SCANNER)).toBe(200);
    expect((await site.explain(SCANNER)).text).toContain('by ops, overruling reputation until 2026-01-06 12:00:00Z');
    await site.after('10m');
    expect(await site.statusOf(SCANNER)).toBe(status);
  });

  it('who lifts a reputation ban spares the address no rule', async () => {
    const site = await openWith('ban');
    await site.visit(SCANNER);
    await site.ward.clear(SUBJECT, { actor: 'ops' });
    expect(lengthOf(await site.ward.report(SUBJECT, hard))).toBe(5 * MINUTE);
  });
});
