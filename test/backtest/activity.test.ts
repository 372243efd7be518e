import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';

const RULE = { subject: 'user', object: 'post' };
const RULES = {
  flagged: { ...RULE, on: 'flagged', points: 3 },
  linked: { ...RULE, on: 'linked', points: 2, cap: { points: 5, per: '1d' } },
  hidden: { ...RULE, on: 'hidden', points: 2, once: 'removed' },
  deleted: { ...RULE, on: 'deleted', points: 4, once: 'removed' },
  restored: { ...RULE, on: 'restored', reverses: ['flagged'] },
};
const EVENTS = [
  ...[1, 2, 3, 4].flatMap((post) => [
    ['flagged', post],
    ['linked', post],
  ]),
  ['restored', 2],
  ['hidden', 5],
  ['deleted', 5],
  ['deleted', 6],
  ['hidden', 6],
];

/** A ladder so fine that any other score is another state. */
const STATES = Array.from({ length: 15 }, (_, level) => `s${level}`);
const LADDER = {
  ladder: [...STATES, 'banned'],
  thresholds: Object.fromEntries(STATES.map((state, level) => [state, level * 3])),
  hysteresis: 0,
};

function policyOf(changes = {}) {
  const rules = Object.entries({ ...RULES, ...changes }).filter(([, change]) => change !== null);
  const merged = rules.map(([name, change]) => [name, { ...RULES[name], ...change }]);
  return { tracks: { default: LADDER }, activity: { rules: Object.fromEntries(merged) } };
}

async function lived(policy) {
  const { ward, clock } = await openWard({ policy });
  for (const [event, post] of EVENTS) await ward.activity.emit(event, { user: 1, post });
  await ward.report('user:1', { type: 'flagged', points: 3 });
  clock.pass('3d');
  return ward;
}

it.each([
  ['points', { flagged: { points: 7 } }],
  ['points and a cap in step', { linked: { points: 6, cap: { points: 15, per: '1d' } } }],
  ['points for the heaviest of the rules that share an object', { deleted: { points: 9 } }],
  ['points in step for the rules that share an object', { hidden: { points: 6 }, deleted: { points: 12 } }],
  ['a decay', { deleted: { decay: 'brief' } }],
  ['a mode', { linked: { mode: 'monitor' } }],
  ['a rule that is gone', { linked: null }],
])('%s: the score is the one that the events come to under the new policy', async (_name, changes) => {
  const [was, would] = [await lived(policyOf()), await lived(policyOf(changes))];
  const { differences, caveats } = await was.backtest({ policy: policyOf(changes) });
  const [before, after] = [await was.standing('user:1'), await would.standing('user:1')];
  expect(differences).toMatchObject([{ before: { score: before.score }, after: { score: after.score } }]);
  expect(caveats).toEqual([]);
});

it.each([
  [{ linked: { points: 1 } }, 'not_rejudged', 'linked keeps its recorded points'],
  [{ hidden: { points: 9 } }, 'not_rejudged', 'hidden keeps its recorded points'],
  [{ flagged: { when: [{ path: 'post', above: 2 }] } }, 'not_rejudged', 'activity rule flagged'],
  [{ edited: { ...RULE, on: 'edited', points: 1 } }, 'not_recorded', 'activity rule edited'],
])('%j cannot be derived from the signals, and the result says so', async (changes, code, words) => {
  const { totals, caveats } = await (await lived(policyOf())).backtest({ policy: policyOf(changes) });
  expect([totals.reweighed, totals.different]).toEqual([0, 0]);
  expect(caveats).toEqual([{ code, message: expect.stringContaining(words) }]);
});
