import { vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { StoreError } from '../../src/core/errors.ts';
import { openWard } from '../support/ward.ts';

export const OPS = { actor: 'ops' };
export const storeOf = (ward) => runtimeOf(ward).engine.store;
export const objectOf = (properties, more = {}) => ({ type: 'object', properties, ...more });

/** A Wardline with user:42 in conversation c1. `runs` has every call that reached a tool made by `tool`. */
export async function openAgent({ settings, ...options } = {}) {
  const opened = await openWard({ ...(settings && { policy: { ai: settings } }), ...options });
  const { ward } = opened;
  const [runs, events] = [[], []];
  for (const name of ['toolRefused', 'ownerOverwritten', 'approvalRequested', 'approvalDecided', 'approvalEnded'])
    ward.on(name, (event) => events.push({ name, ...event }));
  const chatOf = (given = {}) => ward.ai.conversation({ id: 'c1', subject: 'user:42', ...given });
  const tool = (name, traits = {}) =>
    ward.ai.tool({
      name,
      input: { type: 'object', properties: {}, additionalProperties: true },
      trusted: true,
      run(args) {
        runs.push({ name, args });
        return { ok: true };
      },
      ...traits,
    });
  const score = async (subject = 'user:42') => (await ward.standing(subject, { track: 'ai' })).score;
  return { ...opened, runs, events, chatOf, chat: chatOf(), tool, score, approvals: ward.ai.approvals };
}

/** Has some of the store's calls fail, until the function that it gives is called. */
export function breakStore(ward, calls = ['find', 'count', 'scan', 'transaction']) {
  const failure = new StoreError('store_failed', 'The disk is gone.');
  const spies = calls.map((call) => vi.spyOn(storeOf(ward), call).mockRejectedValue(failure));
  return () => {
    for (const spy of spies) spy.mockRestore();
  };
}
