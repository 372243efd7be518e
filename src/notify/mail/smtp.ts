import { isRecord } from '../../core/input.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { MailMessage } from '../options.ts';

export type SendMail = (message: MailMessage, signal: AbortSignal) => Promise<unknown>;

interface Nodemailer {
  createTransport(options: object): { sendMail(message: object): Promise<unknown> };
}

// Not a literal, so that the bundler of an app which sends no mail does not look for the package.
const load = (name: string): Promise<{ default: Nodemailer }> => import(/* webpackIgnore: true */ name);

export async function smtp(url: URL, timeLimit: number, mistakes: Mistakes): Promise<SendMail | undefined> {
  let nodemailer: Nodemailer;
  try {
    nodemailer = (await load('nodemailer')).default;
  } catch (error) {
    if (!isRecord(error) || error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    mistakes.at('urlEnv').add('needs the package nodemailer, which is not installed. Run: npm install nodemailer');
    return undefined;
  }
  // For the versions that take no signal, these end the connection soon after the attempt has been given up.
  const limits = { connectionTimeout: 2 * timeLimit, greetingTimeout: 2 * timeLimit, socketTimeout: 2 * timeLimit };
  const transport = nodemailer.createTransport({ url: url.href, ...limits });
  return (message, signal) => transport.sendMail({ ...message, signal });
}
