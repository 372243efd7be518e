import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { Wardline } from '../../compose/api.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { DAY, parseDuration } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { parseOptions } from '../../core/input.ts';
import { parseSubject, type SubjectInput } from '../../core/subject.ts';
import type { Engine } from '../../engine/engine.ts';
import { storedSecret } from '../../engine/secret.ts';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const LONGEST = 366 * DAY;

export interface StatementLinkOptions {
  readonly track?: string;
  /** The id of one of the subject's cases. Default: whatever is in force when the link is opened. */
  readonly case?: string;
  /** How long the link works, up to `1y`. Default: `30d`. */
  readonly duration?: string;
}

export interface StatementLink {
  readonly url: string;
  readonly expiresAt: number;
}

/** What a link lets its holder read, and appeal against. */
export interface Grant extends Pick<StatementLinkOptions, 'track' | 'case'> {
  readonly subject: string;
  readonly expiresAt: number;
}

const keyOf = async ({ store }: Engine): Promise<Buffer> =>
  Buffer.from(await storedSecret(store, 'statement secret'), 'base64url');

/** The grant is encrypted as well as signed, so a link in a log does not tell whose it is. */
export async function statementLink(
  ward: Wardline,
  page: string,
  subject: SubjectInput,
  options: StatementLinkOptions = {},
): Promise<StatementLink> {
  parseOptions(options, 'options', ['track', 'case', 'duration']);
  const { engine } = runtimeOf(ward);
  const { duration = '30d', ...measure } = options;
  const lasts = parseDuration(duration, 'duration');
  if (lasts > LONGEST) throw new InputError('duration', 'can be 1y at most.', undefined, 'limit_exceeded');
  // A wrong track or case is refused now, and not when somebody opens the link.
  await ward.statement(subject, measure);
  const grant: Grant = { subject: parseSubject(subject), ...measure, expiresAt: engine.now() + lasts };
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, await keyOf(engine), nonce);
  const sealed = Buffer.concat([nonce, cipher.update(JSON.stringify(grant)), cipher.final(), cipher.getAuthTag()]);
  // Mail programs cut a trailing dash or underscore off a link, and hexadecimal has neither.
  return { url: `${page}?token=${sealed.toString('hex')}`, expiresAt: grant.expiresAt };
}

/** Undefined for a token that this store did not sign. It may have expired. */
export async function grantOf(engine: Engine, token: string): Promise<Grant | undefined> {
  if (!/^(?:[\da-f]{2})+$/.test(token)) return undefined;
  const sealed = Buffer.from(token, 'hex');
  if (sealed.length <= NONCE_BYTES + TAG_BYTES) return undefined;
  const decipher = createDecipheriv(CIPHER, await keyOf(engine), sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  try {
    return JSON.parse(
      Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString(),
    );
  } catch {
    return undefined;
  }
}
