import { expect, it, onTestFinished, vi } from 'vitest';
import { createWardline } from '../../src/index.ts';
import { openWard, START } from '../support/ward.ts';

it('events come in the order of the ledger, before the actions', async () => {
  const log = [];
  const { ward } = await openWard({ hooks: { ban: () => log.push('ban hook') } });
  for (const name of ['signal', 'verdict', 'state', 'case', 'release', 'clear']) ward.on(name, () => log.push(name));
  await ward.report('user:1', [{ type: 'spam' }, { type: 'forged', severity: 'fatal' }]);
  await ward.flush();
  await ward.release('user:1', { actor: 'ops', bans: true });
  await ward.clear('user:1', { actor: 'ops' });
  expect(log).toEqual([
    'signal',
    'signal',
    'verdict',
    'state',
    'case',
    'ban hook',
    'release',
    'state',
    'clear',
    'state',
  ]);
});

it('a change of state is told in both directions, with the score', async () => {
  const { ward, clock } = await openWard();
  const changes = [];
  ward.on('state', (change) => changes.push(change));
  await ward.report('user:1', { type: 'spam', points: 30 });
  clock.pass('14d');
  await ward.upkeep();
  expect(changes).toEqual([
    { subject: 'user:1', track: 'default', at: START, from: 'trusted', to: 'watch', score: 30 },
    { subject: 'user:1', track: 'default', at: clock(), from: 'watch', to: 'trusted', score: 15 },
  ]);
});

it('a listener that fails disturbs neither the report nor the others, and one can stop listening', async () => {
  const { ward, warnings } = await openWard();
  const listener = vi.fn();
  const stops = [
    ward.on('signal', () => JSON.parse('{')),
    ward.on('signal', async () => JSON.parse('{')),
    ward.on('signal', listener),
  ];
  await ward.report('user:1', { type: 'spam' });
  for (const stop of stops) stop();
  expect((await ward.report('user:1', { type: 'spam' })).score).toBe(20);
  expect(listener).toHaveBeenCalledOnce();
  expect(warnings.map(({ code }) => code)).toEqual(['listener_failed', 'listener_failed']);
});

it("a warning that nobody listens for becomes the process's", async () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emitWarning.mockRestore());
  const ward = await createWardline({ store: 'memory', detectors: { broken: () => JSON.parse('{') } });
  await ward.detect('user:1');
  await ward.close();
  expect(emitWarning).toHaveBeenCalledWith(expect.any(String), { type: 'WardlineWarning', code: 'detector_failed' });
});
