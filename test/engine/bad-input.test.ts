import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { LEDGER } from '../../src/engine/ledger.ts';
import { createWardline, InputError } from '../../src/index.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const OPS = { actor: 'ops' };
const SPAM = { type: 'spam' };
const reporting = (fields) => (ward) => ward.report('user:1', [SPAM, { ...SPAM, ...fields }]);

describe('a bad call is a typed error that names the field, and writes nothing', () => {
  it.each([
    ['subject', (ward) => ward.report('42', SPAM)],
    ['subject', (ward) => ward.ban('ip:999.1.1.1', OPS)],
    ['subject', (ward) => ward.standing(undefined)],
    ['signal', (ward) => ward.report('user:1')],
    ['signal', (ward) => ward.report('user:1', 'spam')],
    ['type', reporting({ type: undefined })],
    ['points', reporting({ points: Number.NaN })],
    ['points', reporting({ points: Number.POSITIVE_INFINITY })],
    ['points', reporting({ points: '15' })],
    ['points', reporting({ points: -1, severity: 'fatal' })],
    ['point', reporting({ point: 15 })],
    ['severity', reporting({ severity: 'malicious' })],
    ['decay', reporting({ decay: 'half-life' })],
    ['id', reporting({ id: '' })],
    ['evidence', reporting({ evidence: 'text' })],
    ['track', (ward) => ward.report('user:1', SPAM, { track: 'defualt' })],
    ['track', (ward) => ward.standing('user:1', { track: null })],
    ['context', (ward) => ward.report('user:1', SPAM, { context: 'text' })],
    ['skipRules', (ward) => ward.report('user:1', SPAM, { skipRules: 'yes' })],
    ['source', (ward) => ward.hit('user:1', { source: '203.0.113.9' })],
    ['actor', (ward) => ward.ban('user:1', { reason: 'fraud' })],
    ['actor', (ward) => ward.clear('user:1')],
    ['duration', (ward) => ward.ban('user:1', { ...OPS, duration: 120 })],
    ['duration', (ward) => ward.ban('user:1', { ...OPS, duration: '-2m' })],
    ['durtion', (ward) => ward.ban('user:1', { ...OPS, durtion: '2m' })],
    ['limit', (ward) => ward.explain('user:1', { limit: 1.5 })],
    ['range', (ward) => ward.lists.add('deny', '203.0.113.0/99', OPS)],
    ['list', (ward) => ward.lists.add('block', '203.0.113.9', OPS)],
    ['status', (ward) => ward.cases.list({ status: 'open' })],
    ['top', (ward) => ward.stats({ top: 0 })],
  ])('%s (%#)', async (field, call) => {
    const { ward } = await openWard();
    const error = await call(ward).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ code: 'invalid_input', field, message: expect.stringMatching(`^${field}: `) });
    expect(await runtimeOf(ward).engine.store.count(LEDGER, {})).toBe(0);
  });
});

it.each([
  ['16384 bytes', reporting({ evidence: { page: 'x'.repeat(16_384) } })],
  ['2000 characters', reporting({ reason: 'x'.repeat(2001) })],
  ['128 characters', reporting({ type: 'x'.repeat(129) })],
  ['1000 in one report', (ward) => ward.report('user:1', new Array(1001).fill(SPAM))],
])('the limit of %s is named when it is passed', async (limit, call) => {
  const { ward } = await openWard();
  await expect(call(ward)).rejects.toMatchObject({ code: 'limit_exceeded', message: expect.stringContaining(limit) });
});

it('the evidence limit can be raised', async () => {
  const { ward } = await openWard({ policy: { limits: { evidenceBytes: 65_536 } } });
  expect((await reporting({ evidence: { page: 'x'.repeat(20_000) } })(ward)).score).toBe(20);
});

it('a wrong name leads to the nearest right one', async () => {
  const { ward } = await openWard();
  await expect(reporting({ decay: 'half-life' })(ward)).rejects.toThrow('Did you mean "half_life"?');
  expect(() => ward.track('htpp')).toThrow('Did you mean "http"?');
  expect(() => ward.on('verdicts', () => {})).toThrow('Did you mean "verdict"?');
});

it.each([
  ['trustProxies', { trustProxies: [] }],
  ['trustProxy', { trustProxy: ['lookback'] }],
  ['clock', { clock: 5 }],
  ['clock', { clock: () => new Date() }],
  ['hooks.ban', { hooks: { ban: 'yes' } }],
  ['freeze', { hooks: { freeze() {} } }],
  ['decays.odd.lifetime', { decays: { odd: { remaining: () => 0, lifetime: 7 } } }],
])('a bad %s option leaves no store behind', async (field, options) => {
  const store = tempStore();
  await expect(createWardline({ store, ...options })).rejects.toMatchObject({ code: 'invalid_input', field });
  expect(existsSync(store.slice('sqlite:'.length))).toBe(false);
});

it('closing finishes what was begun, can be repeated, and refuses what comes after', async () => {
  const { ward } = await openWard({ store: tempStore() });
  const pending = ward.report('user:1', SPAM);
  await Promise.all([ward.close(), ward.close()]);
  expect((await pending).score).toBe(10);
  const late = [ward.report('user:1', SPAM), ward.standing('user:1'), ward.stats(), ward.lists.entries(), ward.flush()];
  expect((await Promise.allSettled(late)).map(({ reason }) => reason.code)).toEqual(late.map(() => 'closed'));
});
