import { messageOf, StoreError } from '../core/errors.ts';
import { parseChoice } from '../core/input.ts';
import { levelOf, stateAt, terminalLevel } from '../core/ladder.ts';
import { read } from '../core/position.ts';
import { parseSubject, type SubjectInput } from '../core/subject.ts';
import { endOf } from '../core/verdict.ts';
import { loadProfile } from '../engine/profiles.ts';
import { OUTAGE_NOTICE } from '../http/decision.ts';
import { type Reply, replyOf } from '../http/reply.ts';
import { printable } from '../text/printable.ts';
import type { Runtime } from './runtime.ts';

export interface RouteCheckOptions<State extends string = string, Track extends string = string> {
  /** Subjects in this state or a worse one are refused. Default: the last of the ladder, `banned`. */
  readonly state?: State;
  /** Default: `default`. */
  readonly track?: Track;
  /** While the store cannot be read: `allow`, or `refuse` with 503. Default: `allow`. */
  readonly outage?: 'allow' | 'refuse';
}

export type SignedIn = SubjectInput | null | undefined | Promise<SubjectInput | null | undefined>;
export type RouteCheck = (whoIsSignedIn: () => SignedIn) => Promise<0 | 403 | 500 | 503>;

/** Gives the status to refuse a signed-in subject with, or 0 to let it through. A mistyped option throws at once. */
export function routeCheck({ engine }: Runtime, options: RouteCheckOptions): RouteCheck {
  const { name, ladder } = engine.trackNamed(options.track);
  const states = ladder.rungs.slice(1).map(({ state }) => state);
  const from = parseChoice(options.state ?? stateAt(ladder, terminalLevel(ladder)), 'state', states);
  const outage = parseChoice(options.outage ?? 'allow', 'outage', ['allow', 'refuse']);

  async function isRefused(subject: string): Promise<boolean> {
    const track = engine.trackFor(subject, name);
    if (track.mode === 'off') return false;
    const { live } = await loadProfile(engine.store, subject, track);
    const now = engine.now();
    if (live.verdicts.some((verdict) => verdict.source === 'manual' && endOf(verdict) > now)) return true;
    // If the ladder lacks the state, as after a change of policy, only a ban is certain to be as bad.
    const least = levelOf(track.ladder, from) > 0 ? levelOf(track.ladder, from) : terminalLevel(track.ladder);
    return track.mode === 'enforce' && read(live, track, now).level >= least;
  }

  return async (whoIsSignedIn) => {
    let subject: Awaited<SignedIn>;
    try {
      subject = await whoIsSignedIn();
      return subject && (await isRefused(parseSubject(subject))) ? 403 : 0;
    } catch (cause) {
      // Whatever kept the app from naming its user, that is no outage in which to let the request through.
      const code = subject && cause instanceof StoreError ? 'store_unavailable' : 'guard_failed';
      engine.warn({
        code,
        message: `A route guard could not read a standing. ${printable(messageOf(cause), 500)}`,
        cause,
      });
      if (code === 'guard_failed') return 500;
      return outage === 'allow' ? 0 : 503;
    }
  };
}

export function routeReply(status: 403 | 500 | 503): Reply {
  return replyOf(status, status === 403 ? 'This account may not do that.\n' : OUTAGE_NOTICE);
}
