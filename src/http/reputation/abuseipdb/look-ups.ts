import { isIPv4 } from '../../../core/address.ts';
import { DAY, formatTime, HOUR } from '../../../core/duration.ts';
import { CallQueue, type Surroundings } from '../call-queue.ts';
import { KEY_VARIABLE } from '../options.ts';
import { ABUSEIPDB } from '../settings.ts';
import { dayOf } from '../tables.ts';
import { type Account, callApi, type Question, type Reply } from './api.ts';
import type { Score, ScoreCache } from './score-cache.ts';

const EVERY_CALL = 'every call';
// A plan may cover IPv4 ranges and not IPv6 ones.
const kindOf = ({ endpoint, address }: Question): string => `${endpoint} for ${isIPv4(address) ? 'IPv4' : 'IPv6'}`;

/** Gets a score from the cache or the API, and heeds what the API refuses. */
export class LookUps {
  readonly #account: Account;
  readonly #cache: ScoreCache;
  readonly #timeout: number;
  readonly #world: Surroundings;
  readonly #queue: CallQueue<Reply>;
  /** Kept in the process, so that a restart with the settings put right takes effect at once. */
  readonly #refusedUntil = new Map<string, number>();
  #warnedOnDay = 0;

  constructor(account: Account, cache: ScoreCache, timeout: number, world: Surroundings) {
    this.#account = account;
    this.#cache = cache;
    this.#timeout = timeout;
    this.#world = world;
    this.#queue = new CallQueue(ABUSEIPDB, world);
  }

  /** A score younger than `age` if one can be had, and else a stale one. */
  async score(question: Question, age: number): Promise<Score | undefined> {
    const { now } = this.#world;
    const known = await this.#cache.read(question, now());
    if (known && now() - known.at < age) return known;
    await this.#queue.run(question.subject, () => this.#call(question, age));
    return this.#world.deadlines.closed ? undefined : this.#cache.read(question, now());
  }

  async #call(question: Question, age: number): Promise<Reply | undefined> {
    const { now, deadlines } = this.#world;
    if ([EVERY_CALL, kindOf(question)].some((kind) => (this.#refusedUntil.get(kind) ?? 0) > now())) return undefined;
    const claim = await this.#cache.claim(question, age, now());
    if (claim === 'budget spent' && question.endpoint === 'check' && this.#warnedOnDay < dayOf(now())) {
      this.#warnedOnDay = dayOf(now());
      this.#queue.warn("The day's dailyChecks are spent, so new addresses go unchecked until midnight UTC.");
    }
    if (claim !== 'granted') return undefined;
    const reply = await deadlines.within(this.#timeout, (signal) => callApi(this.#account, question, signal, now));
    await this.#cache.record(question, reply, now());
    if (reply.status !== 200) this.#queue.warn(this.#heed(question, reply));
    return reply;
  }

  /** Says what a refusal means. Any other status is a fault of the service, and is thrown. */
  #heed(question: Question, { status, pausedUntil = 0 }: Reply): string {
    const now = this.#world.now();
    const kind = kindOf(question);
    switch (status) {
      case 401:
      case 403:
        this.#refusedUntil.set(EVERY_CALL, now + HOUR);
        return `It refused the key (${status}), so calls stop for an hour. Check ${KEY_VARIABLE} or abuseIpDbKey.`;
      case 402:
        this.#refusedUntil.set(kind, now + DAY);
        return `The plan does not cover ${kind} over ${this.#account.reportDays} days (402), so those calls stop for a day.`;
      case 422:
        return `It refused the parameters of ${kind} (422).`;
      case 429:
        return `The quota of ${question.endpoint} is spent (429), so those calls stop until ${formatTime(pausedUntil)}.`;
      default:
        throw new Error(`It answered ${status}.`);
    }
  }
}
