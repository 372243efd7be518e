import { createHmac, timingSafeEqual } from 'node:crypto';

/** What a token is good for. */
export interface Binding {
  readonly form: string;
  readonly subject: string | undefined;
}

/** `foreign` was signed with another secret, as happens to honest people when the secret changes. */
export type TokenReading = 'forged' | 'foreign' | { readonly issuedAt: number; readonly fits: boolean };

const TOKEN = /^(([\w-]{6})\.([\da-z]{1,11})\.([\w-]{16}))\.([\w-]{22})$/;

/** Signs the time at which a form was handed out, so that nothing is stored. */
export class FormTokens {
  readonly #secret: string;
  readonly #keyId: string;

  constructor(secret: string) {
    this.#secret = secret;
    this.#keyId = this.#digest('key', 6);
  }

  write(binding: Binding, issuedAt: number): string {
    const time = issuedAt.toString(36);
    const facts = `${this.#keyId}.${time}.${this.#mark(binding, time)}`;
    return `${facts}.${this.#digest(`token ${facts}`, 22)}`;
  }

  read(token: string, binding: Binding): TokenReading {
    const [, facts, keyId, time = '', mark, signature = ''] = TOKEN.exec(token) ?? [];
    if (facts === undefined) return 'forged';
    if (keyId !== this.#keyId) return 'foreign';
    if (!timingSafeEqual(Buffer.from(signature), Buffer.from(this.#digest(`token ${facts}`, 22)))) return 'forged';
    return { issuedAt: Number.parseInt(time, 36), fits: mark === this.#mark(binding, time) };
  }

  /** Apart from the signature, so that a person who has signed in since is not taken for a forger. */
  #mark({ form, subject = '' }: Binding, time: string): string {
    return this.#digest(`binding ${time}\n${form}\n${subject}`, 16);
  }

  #digest(text: string, length: number): string {
    return createHmac('sha256', this.#secret).update(`form ${text}`).digest('base64url').slice(0, length);
  }
}
