import { MINUTE, readDuration } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { BREATHER, DEFAULT_TIME_LIMIT, DeliveryError } from '../../engine/outbox/courier.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import { printable } from '../../text/printable.ts';
import type { Notice, Sender } from '../notice.ts';
import type { MailMessage, MailTransport } from '../options.ts';
import type { MailSettings } from '../settings.ts';
import type { Variables } from '../variables.ts';
import { headlineOf, textOf } from '../wording.ts';
import { type SendMail, smtp } from './smtp.ts';

interface Means {
  readonly transport: MailTransport | undefined;
  readonly variables: Variables;
  readonly mistakes: Mistakes;
  /** Told when the server takes a mail for some recipients and not for others. */
  onRefused(recipients: string): void;
}

function messageFor(notice: Notice, id: string, { from, to, subjectPrefix = '[Wardline]' }: MailSettings): MailMessage {
  // A mail reader would decode what follows =? and show something else.
  const headline = headlineOf(notice).replaceAll('=?', '=\\x3f');
  return {
    from,
    to: [...to],
    subject: `${printable(subjectPrefix)} ${headline}`.trim(),
    text: textOf(notice),
    messageId: `<${id}@${from.slice(from.lastIndexOf('@') + 1).replace('>', '')}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  };
}

/** A new error, since the transport's may hold its settings. */
function failureOf(error: unknown): DeliveryError {
  const { code, responseCode } = isRecord(error) ? error : {};
  const status = typeof responseCode === 'number' ? responseCode : undefined;
  // The server's own words might repeat the password. Whoever mends it should find the mail still waiting.
  if (code === 'EAUTH')
    return new DeliveryError(`the server refused the login${status ? ` with ${status}` : ''}`, { wait: MINUTE });
  const problem = messageOf(error).replace(/\/\/\S*@/g, '//…@');
  return new DeliveryError(problem, status === undefined ? { wait: BREATHER } : { isFinal: status >= 500 });
}

async function meansOf({ urlEnv, timeout = '' }: MailSettings, means: Means): Promise<SendMail | undefined> {
  const { transport, variables, mistakes } = means;
  if (urlEnv !== undefined) {
    const url = variables.url(urlEnv, ['smtp', 'smtps']);
    return url && smtp(url, readDuration(timeout) ?? DEFAULT_TIME_LIMIT, mistakes);
  }
  if (!transport) mistakes.add('needs urlEnv, or the option notices.transport.');
  return transport && ((message) => transport.sendMail(message));
}

export async function mailSender(settings: MailSettings, means: Means): Promise<Sender | undefined> {
  const sendMail = await meansOf(settings, means);
  if (!sendMail) return undefined;
  return {
    async send(notice, { id, signal }) {
      let result: unknown;
      try {
        result = await sendMail(messageFor(notice, id, settings), signal);
      } catch (error) {
        throw failureOf(error);
      }
      const refused = isRecord(result) && Array.isArray(result.rejected) ? result.rejected : [];
      if (refused.length > 0) means.onRefused(printable(refused.join(', '), 500));
    },
  };
}
