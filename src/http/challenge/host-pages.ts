import { InputError } from '../../core/errors.ts';
import { parseOptions } from '../../core/input.ts';
import { expectFunction } from '../../engine/policy/host-code.ts';

interface PageFacts {
  /** The client's address. */
  readonly address: string;
  /** The best of the policy's languages for this browser, such as `en`. */
  readonly language: string;
}

/** A challenge of the host's own, such as a CAPTCHA, in place of the proof of work. */
export interface Captcha {
  /**
   * The page's HTML. It must hold `script`, an element that defines `wardline.submit(answer)`. That call goes on to the
   * original request, or resolves to `failed`, `noCookies`, or `reload` if the person must press that button.
   */
  page(facts: PageFacts & { readonly script: string }): string;
  /** Whether an answer is right. It has ten seconds. */
  verify(answer: string, facts: Pick<PageFacts, 'address'>): boolean | Promise<boolean>;
}

export interface Block extends PageFacts {
  readonly permanent: boolean;
  /** Seconds until the block ends; null if it is permanent, or only this request is refused. */
  readonly retryAfter: number | null;
  /** What decided. Showing it teaches a scanner what to avoid. */
  readonly rule: string | null;
}

export interface HostPages {
  readonly captcha?: Captcha;
  /** The HTML for a browser that is refused. */
  readonly blockPage?: (block: Block) => string;
}

export function parseHostPages({ captcha, blockPage }: HostPages): HostPages {
  if (blockPage !== undefined) expectFunction(blockPage, 'blockPage');
  if (captcha !== undefined) {
    const { page, verify } = parseOptions(captcha, 'captcha', ['page', 'verify']);
    expectFunction(page, 'captcha.page');
    expectFunction(verify, 'captcha.verify');
  }
  return { captcha, blockPage };
}

export function expectHtml(value: unknown, field: string): string {
  // An async function's later failure would end the process.
  if (value instanceof Promise) value.catch(() => {});
  if (typeof value !== 'string') throw new InputError(field, 'expected it to return HTML as a string, at once.');
  return value;
}
