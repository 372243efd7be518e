import * as z from 'zod/mini';
import { InputError, WardlineError } from '../../../core/errors.ts';
import { MOST_POINTS } from '../../../core/signal.ts';
import { number, setting } from '../../../engine/policy/fields.ts';
import type { Case } from '../../../review/cases/case.ts';
import { PROBLEM, type ProblemBody, problemOf } from '../problem.ts';
import { reviewId } from '../review-id.ts';
import { route } from '../route.ts';
import * as given from '../schemas/given.ts';
import { CASE } from '../schemas/review.ts';
import { count, text } from '../schemas/shape.ts';

const DECIDING = { method: 'POST', tag: 'Cases', role: 'moderator' } as const;
const MOST_AT_ONCE = 100;

const decision = {
  outcome: z.enum(['clear', 'dismiss', 'penalize', 'ban']),
  reason: given.reason,
  message: given.message,
  context: given.context,
  points: setting(number(0, MOST_POINTS), 'With penalize. Default: 40.'),
  duration: given.term,
};

type Outcome =
  | { readonly id: string; readonly ok: true; readonly case: Case }
  | { readonly id: string; readonly ok: false; readonly problem: ProblemBody };

export const CASE_DECISION_ROUTES = [
  route({
    ...DECIDING,
    path: '/cases/{id}/decision',
    name: 'decideCase',
    summary: 'Closes the case, changes the ledger and queues the hooks, all in one transaction.',
    params: given.ofId,
    body: z.strictObject(decision),
    response: CASE,
    handle: ({ ward, params, body, actor }) => ward.cases.decide(reviewId('case', params.id), { ...body, actor }),
  }),
  route({
    ...DECIDING,
    path: '/cases/decisions',
    name: 'decideCases',
    summary: 'Gives several cases the same decision. Each succeeds or fails by itself.',
    body: z.strictObject({ ids: z.array(given.id).check(z.minLength(1), z.maxLength(MOST_AT_ONCE)), ...decision }),
    response: z.strictObject({
      decided: count,
      failed: count,
      results: z.array(
        z.union([
          z.strictObject({ id: text, ok: z.literal(true), case: CASE }),
          z.strictObject({ id: text, ok: z.literal(false), problem: PROBLEM }),
        ]),
      ),
    }),
    async handle({ ward, body: { ids, ...terms }, actor }) {
      const results: Outcome[] = [];
      for (const id of new Set(ids)) {
        try {
          results.push({ id, ok: true, case: await ward.cases.decide(reviewId('case', id), { ...terms, actor }) });
        } catch (error) {
          // A mistake in the decision itself shows at the first case that exists, before anything is written.
          const isInTerms = error instanceof InputError && !results.some(({ ok }) => ok) && `${error.field}` in terms;
          const problem = error instanceof WardlineError && !isInTerms && problemOf(error);
          if (!problem) throw error;
          results.push({ id, ok: false, problem: problem.body });
        }
      }
      const decided = results.filter(({ ok }) => ok).length;
      return { decided, failed: results.length - decided, results };
    },
  }),
];
