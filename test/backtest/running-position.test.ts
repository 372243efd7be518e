import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compilePolicy } from '../../src/compose/policy.ts';
import { NO_EVIDENCE } from '../../src/core/evidence.ts';
import { judge } from '../../src/core/judge.ts';
import { read } from '../../src/core/position.ts';
import { newProfile } from '../../src/core/profile.ts';
import { makeSignal } from '../../src/core/signal.ts';
import { OUTCOMES } from '../../src/core/verdict.ts';
import { Course, enforcing } from '../../src/engine/backtest/course.ts';
import { parseHostCode } from '../../src/engine/policy/host-code.ts';
import { START } from '../support/ward.ts';
import { CODE, policies, stories } from './history.ts';

const BY = { actor: 'mod', reason: null };
const FACTS = {
  ban: { kind: 'ban', duration: 3_600_000, evidence: NO_EVIDENCE, ...BY },
  clear: { kind: 'clear', ...BY },
  hits: { kind: 'release', outcomes: OUTCOMES, ...BY },
};

it('a course that changes its position in place gives the verdicts and readings that judge gives', () => {
  let verdicts = 0;
  const property = fc.property(stories, policies, (story, document) => {
    const track = compilePolicy({ document }, parseHostCode(CODE), () => {}).engine.tracks.get('default');
    const course = new Course('user:1', enforcing(track));
    let profile = newProfile(track);
    let now = START;
    for (const { wait, act } of story) {
      // Between reports the engine settles whenever the state changes. A course looks in at doubling steps.
      if (wait > 0 && profile.live.tally.credit.at > 0) {
        for (let step = 60_000, time = now; time + step < now + wait; step *= 2) {
          time += step;
          profile = judge('user:1', profile, { kind: 'settle' }, track, time).profile;
        }
      }
      now += wait;
      const signals = act.signals?.map((fields) => makeSignal(fields, track, now));
      const change = FACTS[act.kind] ?? { kind: 'report', signals, skipRules: act.skipRules };
      const judgement = judge('user:1', profile, change, track, now);
      const entry = judgement.entries.find(({ kind, monitored }) => !['signal', 'state'].includes(kind) && !monitored);
      profile = judgement.profile;
      if (signals) {
        const verdict = course.hear(signals, act.skipRules ? [] : course.track.rules, now);
        expect(verdict && { kind: 'verdict', ...verdict, monitored: false, evidence: NO_EVIDENCE }).toEqual(entry);
        if (verdict) verdicts++;
      } else if (entry) {
        course.accept(entry);
      }
      expect(course.finish(now)).toEqual(read(profile.live, track, now));
    }
  });
  fc.assert(property, { numRuns: 300 });
  expect(verdicts).toBeGreaterThan(200);
});
