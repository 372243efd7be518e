import { parseChoice, parseCount, parseOptions } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { CASE_STATUSES, CASES, findCases } from '../../review/cases.ts';
import { caseReactor, OPEN_CASE } from '../../review/open-case.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { ReviewCalls } from './review-api.ts';

function start({ engine, events, subjects }: FeatureHost): Feature {
  const { store } = engine;
  engine.addInlineAction(
    OPEN_CASE,
    caseReactor((opened) => events.emit('case', opened)),
  );
  const calls: ReviewCalls = {
    async needsReview(subjectInput, options) {
      const { subject, track } = subjects.parse(subjectInput, options);
      return (await store.count(CASES, { pending_for: subject, track: track.name })) > 0;
    },
    cases: {
      async list(given) {
        const { subject, track, status, limit } = parseOptions(given, 'filter', [
          'subject',
          'track',
          'status',
          'limit',
        ]);
        const filter = {
          subject: subject === undefined ? undefined : parseSubject(subject),
          track: track === undefined ? undefined : engine.trackNamed(track).name,
          status: status === undefined ? undefined : parseChoice(status, 'status', CASE_STATUSES),
        };
        return findCases(store, filter, parseCount(limit ?? 100, 'limit', 10_000));
      },
    },
  };
  return { calls };
}

export const review: FeaturePlan = { options: [], events: ['case'], tables: [CASES], configure: () => start };
