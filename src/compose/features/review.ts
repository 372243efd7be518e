import { isAddressSubject } from '../../core/subject.ts';
import type { Emitter } from '../../engine/emitter.ts';
import { appealCalls } from '../../review/appeals/calls.ts';
import { caseCalls } from '../../review/cases/calls.ts';
import { CASES } from '../../review/cases/case.ts';
import type { Desk, ReviewEvents } from '../../review/desk.ts';
import { REVIEW_HOLDINGS } from '../../review/holdings.ts';
import { OPEN_CASE } from '../../review/open-case.ts';
import { overturnRates } from '../../review/overturns/tables.ts';
import { deskReactor } from '../../review/reactor.ts';
import { reportCalls } from '../../review/reports/calls.ts';
import { DEFAULT_REVIEW_POLICY } from '../../review/settings.ts';
import { stateReasons } from '../../review/statement/state-reasons.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { ReviewCalls } from './review-api.ts';

function start({ engine, events, subjects, guard, saveFindings }: FeatureHost): Feature {
  let policy = DEFAULT_REVIEW_POLICY;
  const voice: Pick<Emitter<ReviewEvents>, 'emit'> = events;
  const desk: Desk = {
    engine,
    policy: () => policy,
    isRequestDetector: (name) => Object.hasOwn(guard.policy.detectors, name),
    saveFindingsAbout: async (subject) => isAddressSubject(subject) && saveFindings(),
    emit: (name, event) => voice.emit(name, event),
  };
  engine.addInlineAction(OPEN_CASE, deskReactor(desk));
  const calls: ReviewCalls = {
    async needsReview(subjectInput, options) {
      const { subject, track } = subjects.parse(subjectInput, options);
      return (await engine.store.count(CASES, { pending_for: subject, track: track.name })) > 0;
    },
    cases: caseCalls(desk),
    reports: reportCalls(desk),
    appeals: appealCalls(desk),
    statement: (subject, options) => stateReasons(desk, subject, options),
    overturns: (options) => overturnRates(engine, options),
  };
  return {
    calls,
    prepare: async (next) => () => {
      policy = next.review;
    },
  };
}

export const review: FeaturePlan = {
  options: [],
  events: ['case', 'caseClosed', 'appeal'],
  tables: REVIEW_HOLDINGS.map(({ table }) => table),
  holdings: REVIEW_HOLDINGS,
  configure: () => start,
};
