import { formatAddress } from '../core/address.ts';
import { NO_EVIDENCE } from '../core/evidence.ts';
import { makeSignal, type SignalFields } from '../core/signal.ts';
import { isAddressSubject, parseSubject, type SubjectInput } from '../core/subject.ts';
import { HTTP_TRACK } from '../core/track.ts';
import type { HttpRequest } from '../http/request.ts';
import type { Runtime } from './runtime.ts';

/** Puts a request's findings on the account that sent it, beside those on its address. */
export async function scoreAccount(
  { engine, guard }: Runtime,
  who: SubjectInput,
  request: HttpRequest,
  acts: readonly SignalFields[],
): Promise<void> {
  const subject = parseSubject(who);
  if (isAddressSubject(subject)) return;
  const track = engine.trackNamed(HTTP_TRACK);
  const at = engine.now();
  const from = guard.addressOf(request);
  const address = from ? formatAddress(from) : null;
  // The track's rules are for addresses. Points take an account no further than its ladder.
  const signals = acts.map((act) =>
    makeSignal({ ...act, evidence: { ...act.evidence, address }, atMost: 'none' }, track, at),
  );
  await engine.submit({ subject, track, at, change: { kind: 'report', signals }, context: NO_EVIDENCE });
}
