import { createHmac } from 'node:crypto';
import { MINUTE } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import { type Claim, type Claimed, claimKey, keepAnswer, releaseKey } from '../../engine/idempotency/keys.ts';
import { storedSecret } from '../../engine/secret.ts';
import { Problem, problemOf } from './problem.ts';
import type { Call, Route } from './route.ts';

export const KEY_HEADER = 'Idempotency-Key';
export const KEY_FORM = /^[ -~]{1,255}$/;
export const REPLAY_HEADER = 'Idempotent-Replayed';

const LARGEST_ANSWER = 1024 * 1024;
/** After this long, a write that has not ended was most likely cut off with its process. */
const SILENT_FOR = 5 * MINUTE;
const AT_FAULT = { field: KEY_HEADER };

export const takesKey = ({ method, readOnly, streams, role }: Route): boolean =>
  method !== 'GET' && !readOnly && !streams && role !== 'anyone';

const secrets = new WeakMap<Engine, string>();

/** Keys in one order. A password is left out, because this hash would be far quicker to guess at than its own. */
function canonical(key: string, value: unknown): unknown {
  if (/password$/i.test(key)) return undefined;
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

async function claimOf({ runtime: { engine }, principal, route, params, query, body }: Keyed, key: string) {
  const secret = secrets.get(engine) ?? (await storedSecret(engine.store, 'idempotency'));
  secrets.set(engine, secret);
  const digest = (...parts: unknown[]): string =>
    createHmac('sha256', secret).update(JSON.stringify(parts, canonical)).digest('base64url');
  return {
    hash: digest('key', principal.name, principal.role, key),
    fingerprint: digest('request', route.name, params, query, body),
    at: engine.now(),
  };
}

function repeated(earlier: Exclude<Claimed, { state: 'new' }>, { at }: Claim): Response {
  if (earlier.state === 'other_request')
    throw new Problem(422, 'key_reused', `${KEY_HEADER}: was used for another request. Take a new one.`, AT_FAULT);
  if (earlier.state === 'unfinished' && at - earlier.since < SILENT_FOR) {
    const detail = 'The first request with this key is still running. Try again shortly.';
    throw new Problem(409, 'key_in_flight', detail, { ...AT_FAULT, headers: { 'retry-after': '1' } });
  }
  if (earlier.state === 'unfinished') {
    const detail =
      'The first request with this key never ended, and may have had its effect. Check before you repeat it.';
    throw new Problem(409, 'outcome_unknown', detail, AT_FAULT);
  }
  if (earlier.answer === undefined) {
    const detail = 'The first request with this key succeeded. Its answer was secret, too large, or has been erased.';
    throw new Problem(409, 'already_done', detail, AT_FAULT);
  }
  return Response.json(earlier.answer, { status: earlier.status, headers: { [REPLAY_HEADER]: 'true' } });
}

async function keepable({ secret }: Route, response: Response): Promise<unknown> {
  const { headers } = response;
  if (secret || headers.has('set-cookie') || !headers.get('content-type')?.startsWith('application/json'))
    return undefined;
  const json = await response.clone().text();
  return json.length > LARGEST_ANSWER ? undefined : JSON.parse(json);
}

type Keyed = Call & { readonly route: Route };

/** Runs a write at most once for each key of each principal, and gives a repeat the first answer. */
export async function idempotently(call: Keyed, answer: () => Promise<Response>): Promise<Response> {
  const key = call.request.headers.get(KEY_HEADER);
  if (key === null || !takesKey(call.route)) return answer();
  if (!KEY_FORM.test(key))
    throw new Problem(400, 'invalid_input', `${KEY_HEADER}: must be 1 to 255 characters of ASCII.`, AT_FAULT);

  const { engine } = call.runtime;
  engine.checkOpen();
  const claim = await claimOf(call, key);
  const claimed = await claimKey(engine.store, claim);
  if (claimed.state !== 'new') return repeated(claimed, claim);

  // The client is owed its answer all the same. The key stays taken, so a repeat does nothing.
  const unrecorded = (cause: unknown): void =>
    engine.warn({ code: 'store_unavailable', message: `An ${KEY_HEADER} was not settled. ${messageOf(cause)}`, cause });
  const release = (): Promise<void> => releaseKey(engine.store, claim).catch(unrecorded);
  const response = await answer().catch(async (error: unknown) => {
    // A refusal has changed nothing. Of a bug that is not known.
    if (problemOf(error)) await release();
    throw error;
  });
  if (response.ok) {
    const finished = { ...claimed, status: response.status, answer: await keepable(call.route, response) };
    await keepAnswer(engine.store, claim, finished).catch(unrecorded);
  } else await release();
  return response;
}
