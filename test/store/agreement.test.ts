import fc from 'fast-check';
import { expect, it } from 'vitest';
import { STORES } from '../support/stores.ts';
import { openWard } from '../support/ward.ts';

const SUBJECTS = ['user:1', 'user:é😀', 'ip:203.0.113.9'];
const TRACKS = ['default', 'ai'];
const actor = 'ops';
const policy = {
  retention: '30d',
  tracks: { default: { rules: { burst: { type: 'spam', count: 3, within: '1h', outcome: 'ban', duration: '10m' } } } },
};

const subject = fc.constantFrom(...SUBJECTS);
const track = fc.constantFrom(...TRACKS);
const signal = fc.record(
  {
    type: fc.constantFrom('spam', 'abuse'),
    points: fc.oneof(fc.integer({ min: -20, max: 90 }), fc.double({ min: -20, max: 90, noNaN: true })),
    severity: fc.constantFrom('soft', 'soft', 'hard', 'fatal'),
    decay: fc.constantFrom('none', 'linear', 'half_life', 'brief'),
    id: fc.constantFrom('a', 'A', '1', '01'),
    reason: fc.string({ unit: 'binary' }),
    evidence: fc.record({ value: fc.jsonValue({ maxDepth: 2 }) }),
  },
  { requiredKeys: ['type'] },
);
const duration = fc.constantFrom('2m', '3d', undefined);
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const options = (shape) => fc.record({ track, ...shape }, { noNullPrototype: true });
const byOps = { actor: fc.constant(actor) };
const change = fc.oneof(
  { weight: 8, arbitrary: call('report', subject, fc.array(signal, { minLength: 1, maxLength: 3 }), options()) },
  call('hit', subject, options()),
  call('ban', subject, options({ ...byOps, duration })),
  call('release', subject, options({ ...byOps, bans: fc.boolean() })),
  call('clear', subject, options(byOps)),
  call('reassess', subject, options()),
);
const step = fc.record({
  changes: fc.array(change, { maxLength: 4 }),
  deny: fc.option(fc.record({ range: fc.constantFrom('198.51.100.0/24', '2001:db8::/32'), duration })),
  wait: fc.constantFrom('1s', '1s', '20m', '2d', '70d'),
});

/** Everything that a caller can see of a story. Random ids are left out. */
async function outcomeOf(steps, store) {
  const seen = [];
  const actions = [];
  const names = ['restrict', 'unrestrict', 'ban', 'unban'];
  const hook = (name) => (call) => void actions.push(`${call.at} ${call.subject} ${call.track} ${name}`);
  const hooks = Object.fromEntries(names.map((name) => [name, hook(name)]));
  const { ward, clock, warnings } = await openWard({ ...store, policy, hooks });
  for (const { changes, deny, wait } of steps) {
    const pending = changes.map(([name, ...args]) => ward[name](...args).catch(({ message }) => message));
    seen.push(await Promise.all(pending));
    if (deny) seen.push(await ward.lists.add('deny', deny.range, { actor, duration: deny.duration }));
    await ward.flush();
    clock.pass(wait);
    seen.push(await ward.upkeep());
  }
  for (const subject of SUBJECTS) for (const track of TRACKS) seen.push(await ward.explain(subject, { track }));
  const { store: _name, ...stats } = await ward.stats();
  const cases = (await ward.cases.list()).map(({ id: _id, ...rest }) => JSON.stringify(rest));
  const lists = await ward.lists.entries();
  await ward.close();
  return { seen, stats, lists, warnings, cases: cases.sort(), actions: actions.sort() };
}

const [reference, ...others] = STORES;

it.each(others)('the $kind store gives the same answers as the memory store', async ({ create }) => {
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 10 }), async (steps) => {
      expect(await outcomeOf(steps, await create())).toEqual(await outcomeOf(steps, await reference.create()));
    }),
    { numRuns: 20 },
  );
});
