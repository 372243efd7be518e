import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { openWard, START } from '../support/ward.ts';

export const spam = (points, more) => ({ type: 'spam', points, ...more });

/** A reporter whom the host has known for years. */
export const member = (id) => ({ reporter: `user:m${id}`, reporterSince: START - 1e11 });

export const failureOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error,
  );

/** A ward whose hooks are recorded. `hooks()` gives those that have run since it was last called. */
export async function openDesk(options = {}) {
  const calls = [];
  const names = ['restrict', 'unrestrict', 'ban', 'unban'];
  const recording = Object.fromEntries(names.map((name) => [name, () => void calls.push(name)]));
  const { ward, clock } = await openWard({ hooks: recording, ...options });
  const { engine } = runtimeOf(ward);
  const pending = async (subject) => (await ward.cases.list({ subject, status: 'pending' }))[0];
  return {
    ward,
    clock,
    pending,
    async hooks() {
      await ward.flush();
      return calls.splice(0);
    },
    /** Takes a subject to review, and gives the id of the case. */
    async toReview(subject = 'user:1') {
      await ward.report(subject, spam(90));
      return (await pending(subject)).id;
    },
    voidSignals(subject, target) {
      const change = { kind: 'void', ...target, actor: 'ops', reason: 'a bad rule' };
      return engine.submit({ subject, track: engine.trackFor(subject), at: clock(), change, context: {} });
    },
  };
}
