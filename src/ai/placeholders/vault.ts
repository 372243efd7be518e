import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { DAY } from '../../core/duration.ts';
import { defineHolding } from '../../engine/holding.ts';
import { defineTable, type Store } from '../../store/contract.ts';
import type { Caller } from '../host.ts';
import type { Digest } from '../keys.ts';
import { codeOf, type Values } from './placeholder.ts';

const PLACEHOLDERS = defineTable({
  name: 'ai_placeholders',
  columns: { scope: 'text', code: 'text', subject: 'text?', sealed: 'blob', used_at: 'integer' },
  key: ['scope', 'code'],
  indexes: [{ on: ['subject'], sparse: true }, { on: ['used_at'] }],
});

export const PLACEHOLDERS_HOLDING = defineHolding({
  table: PLACEHOLDERS,
  about: ['subject'],
  retention: { kind: 'aiPlaceholders', since: 'used_at', keepFor: '30d' },
});

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** The values behind one conversation's placeholders. Another subject who gives the same id has another vault. */
export class Vault {
  readonly #store: Store;
  readonly #digest: Digest;
  readonly #subject: string | null;
  readonly #scope: string;
  readonly #key: Buffer;

  constructor(store: Store, digest: Digest, { subject, conversation }: Caller, ...shelf: string[]) {
    this.#store = store;
    this.#digest = digest;
    this.#subject = subject;
    this.#scope = digest('placeholder', subject ?? '', conversation, ...shelf).toString('base64url');
    this.#key = digest('seal', this.#scope);
  }

  /** It follows from the value, so processes agree on it without asking each other. */
  codeFor(value: string): string {
    return codeOf(this.#digest('placeholder', this.#scope, value));
  }

  async keep(values: Values, now: number): Promise<void> {
    if (values.size === 0) return;
    const scope = this.#scope;
    // History comes again with each turn, and need not be written each time.
    const recent = await this.#store.scan(PLACEHOLDERS, ['code'], { where: { scope, used_at: { gt: now - DAY } } });
    const known = new Set(recent.flat());
    const rows = [...values]
      .filter(([code]) => !known.has(code))
      .map(([code, value]) => ({ scope, code, subject: this.#subject, sealed: this.#seal(value), used_at: now }));
    if (rows.length > 0) await this.#store.transaction((transaction) => transaction.upsert(PLACEHOLDERS, rows));
  }

  async values(): Promise<Values> {
    const rows = await this.#store.find(PLACEHOLDERS, { where: { scope: this.#scope } });
    return new Map(rows.map(({ code, sealed }) => [code, this.#open(sealed)]));
  }

  #seal(value: string): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#key, nonce);
    return Buffer.concat([nonce, cipher.update(value), cipher.final(), cipher.getAuthTag()]);
  }

  #open(sealed: Uint8Array): string {
    const decipher = createDecipheriv(CIPHER, this.#key, sealed.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  }
}
