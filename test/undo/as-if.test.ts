import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';
import { OPS, voidOf } from './support.ts';

const SUBJECT = 'user:1';
const rules = {
  burst: { count: 3, within: '1h', outcome: 'challenge', duration: '20m' },
  hard: { count: 2, within: '6h', severity: 'hard', outcome: 'ban', duration: '1h' },
  high: { score: 150, outcome: 'ban', duration: '3h' },
};
const policy = {
  custom: { detectors: ['trial', 'bad'] },
  tracks: { default: { rules, fatalBan: '2h', detectors: { bad: {}, trial: { mode: 'monitor' } } } },
};

const signalOf = (decay) =>
  fc.record({
    type: fc.constantFrom('bad', 'good', 'good', 'trial'),
    points: fc.integer({ min: 0, max: 45 }),
    severity: fc.constantFrom('soft', 'soft', 'soft', 'soft', 'hard', 'hard', 'fatal'),
    atMost: fc.constantFrom(undefined, undefined, undefined, 'challenge', 'none'),
    decay,
  });
const storyOf = (decay) =>
  fc.array(
    fc.record({
      wait: fc.constantFrom(0, 1000, 300_000, 1_500_000, 7_200_000),
      signals: fc.array(signalOf(decay), { minLength: 1, maxLength: 3 }),
      skipRules: fc.constantFrom(false, false, false, true),
      also: fc.constantFrom(...Array(12).fill(undefined), 'ban', 'clear', 'credit', 'undo', 'undo'),
    }),
    { minLength: 1, maxLength: 14, size: 'max' },
  );

const termOf = (verdict) => verdict && [verdict.outcome, verdict.at, verdict.expiresAt];
const seen = ({ state, score, verdict, wouldBe }) => ({
  live: [state, score, termOf(verdict)],
  shadow: wouldBe ? [wouldBe.state, wouldBe.score, termOf(wouldBe.verdict)] : [state, score, termOf(verdict)],
});

/** Tells one ward the whole story and takes part of it back; the other never hears that part. */
async function compare(story, isWrong, takeBack) {
  const { ward, clock } = await openWard({ policy });
  const { ward: spared } = await openWard({ policy, clock });
  const both = (call) => Promise.all([ward, spared].map(call));
  const agree = async () => {
    const [undone, never] = await both((each) => each.standing(SUBJECT));
    expect(seen(undone)).toEqual(seen(never));
  };
  const ids = [];
  for (const [step, { wait, signals, skipRules, also }] of story.entries()) {
    clock.pass(wait);
    const named = signals.map((signal, index) => ({ ...signal, id: `${step}.${index}` }));
    ids.push(...named.filter(isWrong).map(({ id }) => id));
    await ward.report(SUBJECT, named, { skipRules });
    await spared.report(
      SUBJECT,
      named.filter((signal) => !isWrong(signal)),
      { skipRules },
    );
    if (also === 'ban') await both((each) => each.ban(SUBJECT, { actor: 'ops', duration: '30m' }));
    if (also === 'clear') await both((each) => each.clear(SUBJECT, { actor: 'ops' }));
    if (also === 'credit') await both((each) => each.report(SUBJECT, { type: 'paid', points: -8, decay: 'none' }));
    if (also === 'undo') await takeBack(ward, ids.splice(0));
  }
  await takeBack(ward, ids);
  await agree();
  // Windows, answered points and earlier bans show only in what the next signals bring.
  for (const severity of ['soft', 'hard', 'soft', 'hard', 'hard', 'hard']) {
    clock.pass('25m');
    await both((each) => each.report(SUBJECT, { type: 'good', severity, points: 35, decay: 'none' }));
    await agree();
  }
  await both((each) => each.reassess(SUBJECT));
  await agree();
  await both((each) => each.close());
}

it.each(['bad', 'trial'])(
  'leaves a subject as if the detector %s had never reported',
  async (detector) => {
    const decay = fc.constantFrom('none', 'linear', 'half_life', 'brief');
    await fc.assert(
      fc.asyncProperty(storyOf(decay), (story) =>
        compare(
          story,
          ({ type }) => type === detector,
          (ward) => ward.undo({ detector, from: 0, ...OPS }),
        ),
      ),
      { numRuns: 60 },
    );
  },
  600000,
);

it('leaves a subject as if signals voided one by one had never been reported', async () => {
  const oneByOne = async (ward, ids) => {
    for (const id of ids) await voidOf(ward, SUBJECT, { ids: [id] });
  };
  await fc.assert(
    fc.asyncProperty(storyOf(fc.constant('none')), (story) => compare(story, ({ type }) => type === 'bad', oneByOne)),
    { numRuns: 60 },
  );
});
