import { describe, expect, it } from 'vitest';
import { SESSIONS } from './app-sessions.ts';
import { openDoor, PERSON } from './door.ts';

// What a combined log records, and what the same client adds live.
const LOGGED = { knownHeaders: new Set(['user-agent', 'referer']) };
const liveHeadersOf = ({ agent, referer }) =>
  agent.includes('Firefox')
    ? { 'accept-language': 'en', 'sec-fetch-mode': 'navigate', 'sec-fetch-site': referer ? 'same-site' : 'none' }
    : { 'accept-language': 'en', accept: '*/*' };

describe.each([
  ['live', liveHeadersOf, {}],
  ['in a log', () => ({}), LOGGED],
])('under the default policy, %s', (_where, headersOf, logged) => {
  it.each(Object.entries(SESSIONS))('%s: no verdict', async (_name, session) => {
    const { guard, clock, verdictsOf } = await openDoor();
    const stopped = session.flat().filter((step) => {
      const { method, url, agent, referer, status, gap } = step;
      clock.pass(gap);
      const headers = { 'user-agent': agent, referer, ...headersOf(step) };
      const request = { method, url, peer: PERSON, headers, ...logged };
      if (guard.check(request, clock()).action !== 'allow') return true;
      guard.answered(request, { status }, clock());
      return false;
    });
    expect(stopped.slice(0, 1)).toEqual([]);
    expect(await verdictsOf(PERSON)).toEqual([]);
  });
});
