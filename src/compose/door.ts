import { messageOf } from '../core/errors.ts';
import type { SignalFields } from '../core/signal.ts';
import { ANSWER_HEADER } from '../http/challenge/challenge.ts';
import type { Decision } from '../http/decision.ts';
import { plainReply, type Reply } from '../http/reply.ts';
import type { HttpRequest, RequestBody } from '../http/request.ts';
import type { Answer } from '../http/visit.ts';
import { printable } from '../text/printable.ts';
import type { SignedIn } from './route-check.ts';
import type { Runtime } from './runtime.ts';
import { runtimeOf } from './runtime-of.ts';
import { scoreAccount } from './signed-in.ts';

/** A request that does not reach the app. */
export interface Stop {
  /** Undefined for the answer to a challenge, which is no request of the app's. */
  readonly decision: Decision | undefined;
  readonly reply: Reply;
}

/** `Raw` is the framework's own request. */
export interface DoorOptions<Raw> {
  /** The start of the body, leaving all of it for the app. Undefined if there is none. It must not reject. */
  readBody?(raw: Raw, limit: number): Promise<RequestBody | undefined> | undefined;
  onDecision?(decision: Decision, raw: Raw): unknown;
  subject?(raw: Raw): SignedIn;
}

/** The whole way of a request through the guard, so that an adapter has only to translate. */
export class Door<Raw> {
  readonly #runtime: Runtime;
  readonly #options: DoorOptions<Raw>;
  readonly #ownActs: WeakMap<HttpRequest, readonly SignalFields[]> | undefined;

  constructor(ward: object, options: DoorOptions<Raw>) {
    this.#runtime = runtimeOf(ward);
    this.#options = options;
    this.#ownActs = options.subject && this.#runtime.guard.keepOwnActs();
  }

  /** Undefined lets the request through. It is a promise only for a body or the answer to a challenge, and never rejects. */
  enter(request: HttpRequest, raw: Raw): Stop | undefined | Promise<Stop | undefined> {
    const { guard, engine, challenge } = this.#runtime;
    const now = engine.now();
    if (challenge && request.headers[ANSWER_HEADER] !== undefined)
      return challenge.takeAnswer(request, now).then((reply) => ({ decision: undefined, reply }));

    const decision = guard.check(request, now);
    if (decision.action !== 'allow' || !guard.wantsBody(request, decision))
      return this.#conclude(request, raw, decision);
    const { readBody } = this.#options;
    if (!readBody) return this.#conclude(request, raw, { ...decision, uninspected: [...decision.uninspected, 'body'] });
    const reading = readBody(raw, guard.policy.bodyBytes);
    if (!reading) return this.#conclude(request, raw, decision);
    return reading.then((body) =>
      this.#conclude(request, raw, body ? guard.checkBody(request, body, decision, engine.now()) : decision),
    );
  }

  /** Call once for a request that was let through, with the app's answer if there is one to see. */
  answered(request: HttpRequest, answer: Answer | undefined, raw: Raw): void {
    const { guard, engine } = this.#runtime;
    if (answer) guard.answered(request, answer, engine.now());
    this.#blameAccount(request, raw);
  }

  /** As late as can be, since the app's own middleware is what finds out who is signed in. */
  #blameAccount(request: HttpRequest, raw: Raw): void {
    const acts = this.#ownActs?.get(request);
    if (!acts?.length) return;
    this.attempt('subject', async () => {
      const found = this.#options.subject?.(raw);
      const who = found instanceof Promise ? await found : found;
      if (who) await scoreAccount(this.#runtime, who, request, acts);
    });
  }

  /** Calls a function of the host's. Under node:http nothing catches an error, so one would end the process. */
  attempt(name: string, call: () => unknown, recover?: () => void): void {
    const failed = (cause: unknown): void => {
      const message = `${name} failed: ${printable(messageOf(cause), 500)}`;
      this.#runtime.engine.warn({ code: 'listener_failed', message, cause });
      recover?.();
    };
    try {
      const result = call();
      if (result instanceof Promise) result.catch(failed);
    } catch (cause) {
      failed(cause);
    }
  }

  #conclude(request: HttpRequest, raw: Raw, decision: Decision): Stop | undefined {
    const { onDecision } = this.#options;
    this.#runtime.decisions.add(decision);
    if (onDecision) this.attempt('onDecision', () => onDecision(decision, raw));
    if (decision.action === 'allow') return undefined;
    this.#blameAccount(request, raw);
    const { guard, engine, challenge } = this.#runtime;
    const reply = challenge?.replyTo(request, decision, engine.now()) ?? plainReply(decision, guard.policy.urlBytes);
    return { decision, reply };
  }
}
