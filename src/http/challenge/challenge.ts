import { type Address, type ClientKey, clientKey, formatAddress } from '../../core/address.ts';
import { HOUR, MINUTE, parseDuration, SECOND } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import type { AddressStandings } from '../../engine/local/address-standings.ts';
import type { Warn } from '../../engine/warning.ts';
import { percentDecode } from '../../text/percent-decode.ts';
import { printable } from '../../text/printable.ts';
import type { Decision } from '../decision.ts';
import { Recent } from '../recent.ts';
import { headersOf, isNavigation, plainReply, type Reply, replyOf } from '../reply.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { RequestGuard } from '../request-guard.ts';
import { tagOf } from '../window-counters.ts';
import { expectHtml, type HostPages } from './host-pages.ts';
import { blockPage, CONTENT_POLICY, challengePage, type Submission, submitScript } from './pages.ts';
import { Passes } from './passes.ts';
import { isSolved, workFor } from './proof-of-work.ts';
import { resumeOf } from './resume.ts';
import { chooseLanguage, type Language, languagesOf } from './texts.ts';
import { newTicketId, type Ticket, Tickets } from './tickets.ts';

export const ANSWER_HEADER = 'wardline-answer';

const PUZZLE_LASTS = HOUR;
const DEFAULT_WORK = 300_000;
const MOST_EARNERS = 20_000;
// An address's work may rise while its browser is solving, but a puzzle fetched elsewhere must not be much cheaper.
const LEEWAY = 4;
const CAPTCHA_PATIENCE = 10 * SECOND;
const CAPTCHA_TRIES = tagOf('captcha tries');
const MOST_CAPTCHA_TRIES_A_MINUTE = 30;
const HTML = { 'content-type': 'text/html; charset=utf-8' };
const OWN_HTML = { ...HTML, 'content-security-policy': CONTENT_POLICY };
const FAILED = replyOf(403, 'The challenge was not passed.\n', { 'wardline-challenge': 'failed' });

export interface ChallengeParts extends HostPages {
  readonly secret: string;
  readonly guard: RequestGuard;
  readonly standings: AddressStandings;
  readonly warn: Warn;
  /** Marks a puzzle as used. False if it was already. */
  redeem(puzzle: Ticket): Promise<boolean>;
}

/** What a stopped client is shown, and the way from a solved challenge to a pass. */
export class Challenge {
  readonly passes: Passes;
  readonly #parts: ChallengeParts;
  readonly #tickets: Tickets;
  readonly #languages: ReadonlyMap<string, Language>;
  readonly #earned = new Recent<ClientKey, { passes: number; readonly until: number }>(MOST_EARNERS);
  readonly #work: number;
  readonly #passFor: number;

  constructor(parts: ChallengeParts) {
    const { work = DEFAULT_WORK, passFor = '12h', texts } = parts.guard.policy.challenge;
    this.#parts = parts;
    this.#tickets = new Tickets(parts.secret);
    this.passes = new Passes(this.#tickets);
    this.#languages = languagesOf(texts);
    this.#work = work;
    // A pass must not outlast the ban that revokes it.
    this.#passFor = Math.min(parseDuration(passFor, 'passFor'), parts.standings.track.fatalBan ?? Number.MAX_VALUE);
  }

  /** A page for a browser's navigation, and plain text for all else. Never with a status of success. */
  replyTo(request: HttpRequest, decision: Decision, now: number): Reply {
    const { guard, warn } = this.#parts;
    const hasPage = decision.offersChallenge || (decision.status === 403 && decision.rule !== 'deny_list');
    const address = hasPage && isNavigation(request) ? guard.addressOf(request) : undefined;
    if (address) {
      const language = chooseLanguage(this.#languages, headerOf(request.headers, 'accept-language'));
      try {
        const [body, headers] = decision.offersChallenge
          ? this.#challengePage(request, address, language, now)
          : this.#blockPage(decision, address, language, now);
        return replyOf(decision.status, body, { ...headersOf(decision), ...headers });
      } catch (cause) {
        warn({ code: 'listener_failed', message: `Your page failed: ${printable(messageOf(cause), 500)}`, cause });
      }
    }
    return plainReply(decision, guard.policy.urlBytes);
  }

  #earnedBy(address: Address, now: number): { passes: number; readonly until: number } {
    const earned = this.#earned.get(clientKey(address));
    return earned && earned.until > now ? earned : { passes: 0, until: now + HOUR };
  }

  #workOwed(address: Address, now: number): number {
    return workFor(this.#work, this.#parts.standings.scoreOf(address, now), this.#earnedBy(address, now).passes);
  }

  #challengePage(request: HttpRequest, address: Address, language: Language, now: number): [string, Reply['headers']] {
    const { captcha } = this.#parts;
    const work = this.#workOwed(address, now);
    const submission: Submission = {
      // Not bound to the address: a browser may fetch it over IPv4 and answer over IPv6.
      puzzle: this.#tickets.write('puzzle', { id: newTicketId(), expiresAt: now + PUZZLE_LASTS, work }),
      method: request.method === 'POST' ? 'POST' : 'GET',
      resume: resumeOf(request),
    };
    if (!captcha) return [challengePage(language, submission, work), OWN_HTML];
    const facts = { address: formatAddress(address), language: language.tag, script: submitScript(submission) };
    return [expectHtml(captcha.page(facts), 'captcha.page'), HTML];
  }

  #blockPage(
    { retryAfter, rule }: Decision,
    address: Address,
    language: Language,
    now: number,
  ): [string, Reply['headers']] {
    const { blockPage: own, guard } = this.#parts;
    const permanent = retryAfter === null && guard.verdictOn(address, now).action === 'refuse';
    if (!own) return [blockPage(language, permanent, retryAfter), OWN_HTML];
    const block = { address: formatAddress(address), language: language.tag, permanent, retryAfter, rule };
    return [expectHtml(own(block), 'blockPage'), HTML];
  }

  /** For a request with the answer header: a puzzle and its solution, or `check` to ask whether the pass came along. */
  async takeAnswer(request: HttpRequest, now: number): Promise<Reply> {
    const { guard, redeem } = this.#parts;
    const address = guard.addressOf(request);
    if (!address || !guard.mayEarnPass(address, now)) return FAILED;
    const passed = (headers = {}): Reply => replyOf(204, '', { 'wardline-challenge': 'passed', ...headers });
    const [text = '', answer = ''] = (headerOf(request.headers, ANSWER_HEADER) ?? '').split(' ', 2);
    if (text === 'check') return guard.passStateOf(request, now) === 'valid' ? passed() : FAILED;

    const puzzle = this.#tickets.read('puzzle', text);
    if (!puzzle || puzzle.expiresAt <= now) return FAILED;
    const isRight = this.#parts.captcha
      ? await this.#askCaptcha(percentDecode(answer), address, now)
      : puzzle.work * LEEWAY >= this.#workOwed(address, now) && isSolved(text, puzzle.work, percentDecode(answer));
    if (!isRight || !(await redeem(puzzle))) return FAILED;
    this.#earned.set(clientKey(address), this.#earnedBy(address, now)).passes++;
    const isSecure = headerOf(request.headers, 'wardline-scheme') === 'https:';
    return passed({
      'set-cookie': this.passes.cookieFor({ ...puzzle, expiresAt: now + this.#passFor }, now, isSecure),
    });
  }

  async #askCaptcha(answer: string, address: Address, now: number): Promise<boolean> {
    const { captcha, guard, warn } = this.#parts;
    // Each try may cost the host a call to its vendor.
    if (guard.counters.count(address, CAPTCHA_TRIES, MINUTE, now) > MOST_CAPTCHA_TRIES_A_MINUTE) return false;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      timer = setTimeout(reject, CAPTCHA_PATIENCE, new Error('it gave no answer in time')).unref();
    });
    try {
      return (await Promise.race([captcha?.verify(answer, { address: formatAddress(address) }), late])) === true;
    } catch (cause) {
      warn({ code: 'listener_failed', message: `captcha.verify failed: ${printable(messageOf(cause), 500)}`, cause });
      return false;
    } finally {
      clearTimeout(timer);
    }
  }
}
