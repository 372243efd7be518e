import type { BarrierFor } from '../engine/network/barrier.ts';
import type { Mistakes } from '../engine/policy/mistakes.ts';
import type { Warn } from '../engine/warning.ts';
import type { Destination } from './destinations.ts';
import { logSender } from './log-sender.ts';
import { mailSender } from './mail/mail-sender.ts';
import type { Sender } from './notice.ts';
import type { NoticeCode } from './options.ts';
import { Variables } from './variables.ts';
import { webhookSender } from './webhook/webhook-sender.ts';

/** Finds what a destination needs in the environment and the host's code. If something is lacking, it adds a mistake. */
export async function senderFor(
  destination: Destination,
  { env, transport, logger }: NoticeCode,
  mistakes: Mistakes,
  warn: Warn,
  barrierFor: BarrierFor,
): Promise<Sender | undefined> {
  const variables = new Variables(env, mistakes);
  if (destination.kind === 'webhook') return webhookSender(destination.settings, variables, barrierFor);
  if (destination.kind === 'log') return logSender(destination.settings, logger);
  const onRefused = (recipients: string): void =>
    warn({ code: 'action_failed', message: `A mail to ${destination.name} was sent, but not to ${recipients}.` });
  return mailSender(destination.settings, { transport, variables, mistakes, onRefused });
}
