import { randomUUID } from 'node:crypto';
import type { Reply } from '../../http/reply.ts';

const MOST_IN_A_GENERATION = 2000;

/** Denials that nginx has yet to fetch. It comes back at once, so those of an older generation are not wanted. */
export class HeldReplies {
  #newer = new Map<string, Reply>();
  #older = new Map<string, Reply>();

  /** Returns a key that nobody can guess, since a reply may carry a pass. */
  hold(reply: Reply): string {
    if (this.#newer.size === MOST_IN_A_GENERATION) [this.#older, this.#newer] = [this.#newer, new Map()];
    const key = randomUUID();
    this.#newer.set(key, reply);
    return key;
  }

  take(key: string): Reply | undefined {
    const reply = this.#newer.get(key) ?? this.#older.get(key);
    if (!this.#newer.delete(key)) this.#older.delete(key);
    return reply;
  }
}
