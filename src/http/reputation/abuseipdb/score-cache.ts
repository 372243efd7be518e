import { createHash } from 'node:crypto';
import type { Reader, RowOf, Store } from '../../../store/contract.ts';
import { BUDGETS, dayOf, SCORES } from '../tables.ts';
import type { Endpoint, Question, Reply } from './api.ts';

export interface Score {
  readonly score: number;
  readonly at: number;
}

export interface CacheSettings {
  /** Milliseconds for which a score is of any use. */
  readonly stale: number;
  /** Milliseconds for which a call, under way or failed, keeps others from repeating it. */
  readonly lease: number;
  readonly daily: Readonly<Record<Endpoint, number>>;
  readonly refreshShare: number;
}

type Budget = RowOf<typeof BUDGETS>;
type ScoreRow = RowOf<typeof SCORES>;
type Refusal = 'not needed' | 'must wait' | 'budget spent';

/** Scores, budgets and pauses in the store, so that all processes share them. */
export class ScoreCache {
  readonly #store: Store;
  readonly #settings: CacheSettings;
  readonly #account: string;

  constructor(store: Store, key: string, settings: CacheSettings) {
    this.#store = store;
    this.#settings = settings;
    // Quotas belong to a key, so another key starts afresh.
    this.#account = createHash('sha256').update(key).digest('hex').slice(0, 8);
  }

  async read({ subject }: Question, now: number): Promise<Score | undefined> {
    const [row] = await this.#store.find(SCORES, { where: { subject } });
    return this.#scoreIn(row, now);
  }

  /** Takes one call from the budget, unless the score is younger than `age` or the call may not be made. */
  async claim(question: Question, age: number, now: number): Promise<Refusal | 'granted'> {
    // Looking first spares the store a write for every address once the budget is spent.
    const first = await this.#consider(this.#store, question, age, now);
    if (typeof first === 'string') return first;
    return this.#store.transaction(async (transaction) => {
      await transaction.lock([first.budget.name]);
      const found = await this.#consider(transaction, question, age, now);
      if (typeof found === 'string') return found;
      const { budget, row = { subject: question.subject, score: null, checked_at: 0, expires_at: 0 } } = found;
      const retry_at = now + this.#settings.lease;
      await transaction.upsert(BUDGETS, [{ ...budget, used: budget.used + 1 }]);
      await transaction.upsert(SCORES, [{ ...row, retry_at, expires_at: Math.max(row.expires_at, retry_at) }]);
      return 'granted';
    });
  }

  async record({ endpoint }: Question, { scores, pausedUntil }: Reply, now: number): Promise<void> {
    if (scores.size === 0 && pausedUntil === undefined) return;
    const times = { checked_at: now, retry_at: 0, expires_at: now + this.#settings.stale };
    const name = this.#budgetName(endpoint);
    await this.#store.transaction(async (transaction) => {
      await transaction.lock([name]);
      await transaction.upsert(
        SCORES,
        [...scores].map(([subject, score]) => ({ subject, score, ...times })),
      );
      if (pausedUntil !== undefined)
        await transaction.update(BUDGETS, { name, paused_until: { lt: pausedUntil } }, { paused_until: pausedUntil });
    });
  }

  #budgetName(endpoint: Endpoint): string {
    return `${endpoint} ${this.#account}`;
  }

  #scoreIn(row: ScoreRow | undefined, now: number): Score | undefined {
    if (!row || row.score === null || now - row.checked_at >= this.#settings.stale) return undefined;
    return { score: row.score, at: row.checked_at };
  }

  async #consider(
    reader: Reader,
    { subject, endpoint }: Question,
    age: number,
    now: number,
  ): Promise<Refusal | { budget: Budget; row: ScoreRow | undefined }> {
    const { daily, refreshShare } = this.#settings;
    const name = this.#budgetName(endpoint);
    const [row] = await reader.find(SCORES, { where: { subject } });
    const known = this.#scoreIn(row, now);
    if (known && now - known.at < age) return 'not needed';
    const [held] = await reader.find(BUDGETS, { where: { name } });
    const day = Math.max(dayOf(now), held?.day ?? 0);
    const budget = { name, day, used: held?.day === day ? held.used : 0, paused_until: held?.paused_until ?? 0 };
    if (Math.max(row?.retry_at ?? 0, budget.paused_until) > now) return 'must wait';
    if (budget.used >= daily[endpoint]) return 'budget spent';
    return known && budget.used >= daily[endpoint] * refreshShare ? 'must wait' : { budget, row };
  }
}
