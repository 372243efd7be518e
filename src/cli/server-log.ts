import type { Wardline } from '../compose/api.ts';
import { formatDuration, formatTime, SECOND } from '../core/duration.ts';
import type { Verdict } from '../core/verdict.ts';
import type { NoticeLogger } from '../notify/options.ts';
import { printable } from '../text/printable.ts';
import { jsonOf } from './output.ts';

const QUIET_FOR = 10 * SECOND;
const LONGEST_LINE = 2000;
/** Past this much unread output, lines are dropped. A stalled reader must not fill the memory. */
const MOST_UNREAD = 1024 * 1024;

function describe({ outcome, at, expiresAt, reasons }: Verdict): string {
  const length = expiresAt === null ? 'for good' : `for ${formatDuration(expiresAt - at)}`;
  const why = reasons.join('; ');
  return `${outcome === 'ban' ? 'banned' : 'challenged'} ${length}${why && ` (${why})`}`;
}

/** What a running server says: a line for each event, with warnings on standard error. As JSON, all on standard output. */
export class ServerLog {
  readonly #json: boolean;
  #lastFailure = Number.NEGATIVE_INFINITY;
  #unsaid = 0;

  constructor(json = false) {
    this.#json = json;
    // Other commands end when their reader goes. A site must stay up.
    for (const stream of [process.stdout, process.stderr]) stream.removeAllListeners('error').on('error', () => {});
  }

  /** For the API's requests, which only JSON lines tell of. */
  get requests(): NoticeLogger | undefined {
    const log = (facts: object, text: string): void => this.say('request', facts, text);
    return this.#json ? { info: log, warn: log } : undefined;
  }

  say(event: string, facts: object, text: string): void {
    const at = Date.now();
    const stream = event === 'warning' && !this.#json ? process.stderr : process.stdout;
    const line = this.#json ? jsonOf({ event, at, ...facts }) : `${formatTime(at)} ${printable(text, LONGEST_LINE)}`;
    if (stream.writableLength < MOST_UNREAD) stream.write(`${line}\n`);
  }

  warn(code: string, given: string): void {
    // The library names its options, where the operator has flags.
    const message = given
      .replace(/\btrustProxy\b/g, '--trust-proxy')
      .replace(/\bforwardedHeader\b/g, '--forwarded-header');
    this.say('warning', { code, message }, `Warning: ${message}`);
  }

  /** A dead app fails every request, and one line says as much as a thousand. */
  upstreamFailed(problem: string): void {
    const now = performance.now();
    if (now - this.#lastFailure < QUIET_FOR) {
      this.#unsaid++;
      return;
    }
    const others = this.#unsaid > 0 ? ` Failures since the last such warning: ${this.#unsaid + 1}.` : '';
    this.warn('upstream_failed', `The upstream ${problem}.${others}`);
    this.#lastFailure = now;
    this.#unsaid = 0;
  }

  follow(ward: Wardline): void {
    ward.on('warning', ({ code, message }) => this.warn(code, message));
    ward.on('verdict', ({ subject, verdict }) =>
      this.say('verdict', { subject, verdict }, `${subject} is ${describe(verdict)}`),
    );
    ward.on('monitoredVerdict', ({ subject, verdict }) =>
      this.say('monitoredVerdict', { subject, verdict }, `${subject} would be ${describe(verdict)}`),
    );
  }
}
