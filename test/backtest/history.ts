import fc from 'fast-check';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { DAY, HOUR, MINUTE } from '../../src/core/duration.ts';
import { NO_EVIDENCE } from '../../src/core/evidence.ts';
import { createWardline } from '../../src/index.ts';
import { testClock } from '../support/ward.ts';
import '../support/seed.ts';

export const SUBJECTS = ['user:1', 'user:2'];
const BY = { actor: 'mod' };
const mode = fc.constantFrom('enforce', 'enforce', 'monitor');
const outcome = fc.constantFrom('challenge', 'ban');
const duration = fc.constantFrom('10m', '2d', 'permanent');

export const CODE = {
  detectors: { spam: () => undefined },
  decays: { cliff: { lifetime: '3d', remaining: (points, age) => (age < DAY ? points : points / 2) } },
  tests: { big: ({ signal }) => signal.evidence.size > 7 },
};

export const policies = fc
  .record({
    master: fc.constantFrom('enforce', 'enforce', 'enforce', 'monitor'),
    spam: mode,
    watch: fc.integer({ min: 5, max: 30 }),
    period: fc.constantFrom('1h', '14d'),
    ceiling: fc.constantFrom('review', null),
    maxCredit: fc.constantFrom(0, 10, null),
    share: fc.constantFrom(0, 0.25, 1),
    aiMode: mode,
    hysteresis: fc.constantFrom(0, 0.3),
    rules: fc.record(
      {
        run: fc.record({ count: fc.integer({ min: 1, max: 4 }), within: fc.constant('1h'), outcome, duration, mode }),
        high: fc.record({ score: fc.integer({ min: 20, max: 90 }), outcome, duration, mode }),
        own: fc.record({ test: fc.constant('big'), outcome, duration, mode }),
      },
      { requiredKeys: [] },
    ),
  })
  .map(({ master, spam, watch, period, ceiling, hysteresis, rules, maxCredit, share, aiMode }) =>
    structuredClone({
      mode: master,
      decays: { half_life: { kind: 'half_life', period }, linear: { kind: 'linear', period } },
      tracks: {
        ai: { mode: aiMode },
        default: {
          thresholds: { watch },
          ceiling,
          hysteresis,
          maxCredit,
          includes: { ai: share },
          rules,
          fatalBan: '3d',
          detectors: { spam: { mode: spam } },
        },
      },
    }),
  );

const signal = fc
  .record({
    type: fc.constantFrom('spam', 'abuse'),
    points: fc.integer({ min: -20, max: 45 }),
    severity: fc.constantFrom(...Array(12).fill('soft'), 'hard', 'hard', 'fatal'),
    decay: fc.constantFrom(undefined, undefined, 'none', 'linear', 'cliff'),
    atMost: fc.constantFrom(undefined, undefined, undefined, 'challenge', 'none'),
    evidence: fc.record({ size: fc.nat(9) }),
  })
  .map((given) => ({
    ...given,
    evidence: { ...given.evidence },
    points: given.severity === 'fatal' ? 30 : given.points,
  }));

const act = fc.oneof(
  {
    weight: 10,
    arbitrary: fc.record({
      kind: fc.constant('report'),
      signals: fc.array(signal, { minLength: 1, maxLength: 3 }),
      track: fc.constantFrom('default', 'default', 'ai'),
      skipRules: fc.nat(5).map((n) => n === 0),
    }),
  },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('hits') }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('ban'), duration }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('clear') }) },
);

/** What happens to the subjects. Time also runs backwards, as it does in an import. */
export const stories = fc.array(
  fc.record({
    wait: fc.constantFrom(0, 0, MINUTE, 20 * MINUTE, 5 * HOUR, 4 * DAY, -HOUR),
    subject: fc.constantFrom(...SUBJECTS),
    act,
  }),
  { minLength: 1, maxLength: 30, size: 'max' },
);

export const submit = (ward, subject, change, track = 'default') => {
  const { engine } = runtimeOf(ward);
  return engine.submit({ subject, track: engine.trackNamed(track), at: engine.now(), change, context: NO_EVIDENCE });
};

/** A Wardline that has lived through a story, and the verdicts that signals brought. The caller closes it. */
export async function liveThrough(story, policy, between = async (_ward, _index) => {}) {
  const clock = testClock();
  const ward = await createWardline({ store: 'memory', background: false, clock, policy, ...CODE });
  const verdicts = [];
  ward.on(
    'verdict',
    ({ subject, track, verdict }) =>
      verdict.source === 'manual' || track !== 'default' || verdicts.push({ subject, ...verdict }),
  );
  ward.on('warning', () => {});
  for (const [index, { wait, subject, act }] of story.entries()) {
    clock.pass(wait);
    if (act.kind === 'report') await ward.report(subject, act.signals, { track: act.track, skipRules: act.skipRules });
    if (act.kind === 'hits') for (let hit = 0; hit < 7; hit++) await ward.hit(subject);
    if (act.kind === 'ban') await ward.ban(subject, { ...BY, duration: act.duration });
    if (act.kind === 'clear') await ward.clear(subject, BY);
    await between(ward, index);
  }
  return { ward, clock, verdicts };
}
