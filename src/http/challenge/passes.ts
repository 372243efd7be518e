import type { Address } from '../../core/address.ts';
import { clientOfPass } from '../../core/pass.ts';
import { detach } from '../../text/detach.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { Ticket, Tickets } from './tickets.ts';

const COOKIE = 'wardline_pass';
const PASS_COOKIES = new RegExp(`(?:^|[;,]) *${COOKIE}=([^;,]{0,100})`, 'g');
const MOST_COOKIES = 4;
const MOST_REMEMBERED = 10_000;

/** The passes in requests' cookies. */
export class Passes {
  readonly #tickets: Tickets;
  readonly #checked = new Map<string, { readonly client: Address; readonly expiresAt: number }>();

  constructor(tickets: Tickets) {
    this.#tickets = tickets;
  }

  mayHold({ headers }: HttpRequest): boolean {
    return headerOf(headers, 'cookie')?.includes(COOKIE) === true;
  }

  /** A browser sends several if they were set for different domains, in no promised order. */
  find({ headers }: HttpRequest, now: number, isRevoked: (pass: Address) => boolean): Address | 'invalid' | 'absent' {
    const cookies = headerOf(headers, 'cookie') ?? '';
    let seen = 0;
    let signed = 0;
    for (const [, text = ''] of cookies.matchAll(PASS_COOKIES)) {
      if (++seen > MOST_COOKIES) break;
      const pass = this.#checked.get(text) ?? this.#check(text);
      if (!pass) continue;
      if (pass.expiresAt > now && !isRevoked(pass.client)) return pass.client;
      signed++;
    }
    return seen > 0 && signed === 0 ? 'invalid' : 'absent';
  }

  /** The pass is no credential, so it may go with cross-site requests: a return from a payment or a sign-in needs it. */
  cookieFor(pass: Ticket, now: number, isSecure: boolean): string {
    const seconds = Math.ceil((pass.expiresAt - now) / 1000);
    const cookie = `${COOKIE}=${this.#tickets.write('pass', pass)}; Path=/; Max-Age=${seconds}; HttpOnly`;
    return isSecure ? `${cookie}; Secure; SameSite=None` : cookie;
  }

  #check(text: string): { client: Address; expiresAt: number } | undefined {
    const ticket = this.#tickets.read('pass', text);
    if (!ticket) return undefined;
    if (this.#checked.size === MOST_REMEMBERED) this.#checked.clear();
    const pass = { client: clientOfPass(ticket.id), expiresAt: ticket.expiresAt };
    this.#checked.set(detach(text), pass);
    return pass;
  }
}
