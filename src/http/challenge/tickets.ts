import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { PASS_ID_LENGTH } from '../../core/pass.ts';

/** A puzzle, or the pass that its solution earns. The two share their id, so one puzzle can only ever make one client. */
export interface Ticket {
  readonly id: string;
  readonly expiresAt: number;
  /** How many hashes a puzzle takes on average. */
  readonly work: number;
}

export type TicketKind = 'puzzle' | 'pass';

const FORM = /^(([\da-f]{13})\.([\da-z]{1,10})\.([\da-z]{1,8}))\.([\w-]{27})$/;

export const newTicketId = (): string => randomBytes(7).toString('hex').slice(0, PASS_ID_LENGTH);

/** Signs tickets, so that handing one out stores nothing. */
export class Tickets {
  readonly #secret: string;

  constructor(secret: string) {
    this.#secret = secret;
  }

  write(kind: TicketKind, { id, expiresAt, work }: Ticket): string {
    const facts = `${id}.${expiresAt.toString(36)}.${work.toString(36)}`;
    return `${facts}.${this.#signature(kind, facts)}`;
  }

  /** Undefined if this secret did not sign it. It may have expired. */
  read(kind: TicketKind, text: string): Ticket | undefined {
    const [, facts, id = '', expiresAt = '', work = '', signature = ''] = FORM.exec(text) ?? [];
    if (!facts || !timingSafeEqual(Buffer.from(signature), Buffer.from(this.#signature(kind, facts)))) return undefined;
    return { id, expiresAt: Number.parseInt(expiresAt, 36), work: Number.parseInt(work, 36) };
  }

  #signature(kind: TicketKind, facts: string): string {
    return createHmac('sha256', this.#secret).update(`${kind} ${facts}`).digest('base64url').slice(0, 27);
  }
}
