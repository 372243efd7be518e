import { InputError } from '../core/errors.ts';
import { isRecord, parseOptions } from '../core/input.ts';

export interface MailMessage {
  readonly from: string;
  readonly to: string[];
  readonly subject: string;
  readonly text: string;
  /** The same on every attempt. */
  readonly messageId: string;
  readonly headers: Record<string, string>;
}

/** A nodemailer transport, or anything else with its `sendMail`. */
export interface MailTransport {
  sendMail(message: MailMessage): Promise<unknown>;
}

/** A logger whose methods take fields and then a message, as pino's and bunyan's do. */
export interface NoticeLogger {
  info(fields: object, message: string): unknown;
  warn(fields: object, message: string): unknown;
}

export interface NoticeCode {
  /** Values for the variables that the policy's `notices` name. They come before those of the environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Sends the mail of each destination that has no `urlEnv`. */
  readonly transport?: MailTransport;
  /** Is told of bans, or of what the policy's `notices.log` says. */
  readonly logger?: NoticeLogger;
}

// No message here shows the value, which may be a secret.
export function expectMethods(value: unknown, field: string, names: readonly string[]): void {
  if (value !== undefined && !(isRecord(value) && names.every((name) => typeof value[name] === 'function')))
    throw new InputError(field, `expected an object with the method ${names.join(' and the method ')}.`);
}

export function parseNoticeCode(given: NoticeCode = {}): NoticeCode {
  if (!isRecord(given)) throw new InputError('notices', 'expected an object.');
  const { env = {}, transport, logger } = parseOptions(given, 'notices', ['env', 'transport', 'logger']);
  if (!isRecord(env) || Object.values(env).some((value) => value !== undefined && typeof value !== 'string'))
    throw new InputError('notices.env', 'expected an object whose values are text.');
  expectMethods(transport, 'notices.transport', ['sendMail']);
  expectMethods(logger, 'notices.logger', ['info', 'warn']);
  return given;
}
