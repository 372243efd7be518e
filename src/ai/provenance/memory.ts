import { createHmac } from 'node:crypto';
import type { Engine } from '../../engine/engine.ts';
import { storedSecret } from '../../engine/secret.ts';
import type { Reader } from '../../store/contract.ts';
import type { Caller } from '../host.ts';
import { CONVERSATIONS, MARKS } from './tables.ts';

const VISITOR = '';
const MOST_SOURCES = 10;
const MOST_WORDS = 500;

export interface Recollection {
  readonly untrusted: boolean;
  /** The first ten. */
  readonly sources: readonly string[];
  /** Whether the user wrote this in the conversation. */
  wrote(word: string): boolean;
}

/**
 * What the store knows of conversations. Each subject has its own record under an id, so none can mark another's or
 * lend it words. A mark follows a person who signs in or out, since the model's history does.
 */
export class ConversationMemory {
  readonly #engine: Engine;
  #secret: string | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async #keysOf({ subject, conversation }: Caller) {
    this.#secret ??= await storedSecret(this.#engine.store, 'ai_provenance_secret');
    const secret = this.#secret;
    const hash = (...parts: unknown[]): string =>
      createHmac('sha256', secret).update(JSON.stringify(parts)).digest('base64url').slice(0, 22);
    const id = hash(conversation, subject);
    return {
      id,
      mark: { conversation: hash(conversation), reader: subject === null ? VISITOR : id },
      hashOf: (word: string) => hash(conversation, subject, word).slice(0, 12),
    };
  }

  async #load(reader: Reader, id: string, mark: { conversation: string; reader: string }) {
    const [row] = await reader.find(CONVERSATIONS, { where: { id } });
    // A visitor's mark counts for a subject only until that subject has been seen here.
    const readers = mark.reader === VISITOR ? undefined : { in: row ? [id] : [id, VISITOR] };
    const marks = await reader.find(MARKS, { where: { conversation: mark.conversation, reader: readers }, limit: 1 });
    const [sources, words]: string[][] = [row?.sources, row?.words].map((list) => JSON.parse(list ?? '[]'));
    return { isKnown: row !== undefined, untrusted: marks.length > 0, sources: sources ?? [], words: words ?? [] };
  }

  async recall(caller: Caller): Promise<Recollection> {
    const { id, mark, hashOf } = await this.#keysOf(caller);
    const { untrusted, sources, words } = await this.#load(this.#engine.store, id, mark);
    return { untrusted, sources, wrote: (word) => words.includes(hashOf(word)) };
  }

  /** A `source` marks the conversation. Nothing is written if nothing is new. */
  async remember(
    caller: Caller,
    { source, words = [] }: { source?: string; words?: readonly string[] },
  ): Promise<void> {
    const { store, now } = this.#engine;
    const { id, mark, hashOf } = await this.#keysOf(caller);
    const hashes = words.map(hashOf);
    const known = await this.#load(store, id, mark);
    const isListed = source === undefined || known.sources.includes(source) || known.sources.length >= MOST_SOURCES;
    if (known.isKnown && isListed && hashes.every((hash) => known.words.includes(hash))) return;

    await store.transaction(async (transaction) => {
      await transaction.lock([`ai conversation ${id}`]);
      const before = await this.#load(transaction, id, mark);
      const isMarked = source !== undefined || (before.untrusted && mark.reader !== VISITOR);
      if (isMarked && (await transaction.count(MARKS, mark)) === 0) await transaction.insert(MARKS, [mark]);
      const sources = [...new Set([...before.sources, ...(source === undefined ? [] : [source])])];
      await transaction.upsert(CONVERSATIONS, [
        {
          id,
          subject: caller.subject,
          sources: JSON.stringify(sources.slice(0, MOST_SOURCES)),
          words: JSON.stringify([...new Set([...hashes, ...before.words])].slice(0, MOST_WORDS)),
          changed_at: now(),
        },
      ]);
    });
  }
}
