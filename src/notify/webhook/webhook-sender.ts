import { createHash } from 'node:crypto';
import { DAY, SECOND } from '../../core/duration.ts';
import type { BarrierFor } from '../../engine/network/barrier.ts';
import { isInternal } from '../../engine/network/internal-address.ts';
import { BREATHER, DeliveryError } from '../../engine/outbox/courier.ts';
import { type BlockNotice, botguardianBody } from '../botguardian.ts';
import type { Notice, Sender, Sending } from '../notice.ts';
import { GoneError } from '../notice-courier.ts';
import type { WebhookSettings } from '../settings.ts';
import type { Variables } from '../variables.ts';
import { post, type Reply } from './post.ts';
import { botguardianSignature, readKeys, STANDARD_SECRETS, standardSignature } from './signatures.ts';

type Format = (notice: Notice, sending: Sending) => { body: Buffer; headers: Record<string, string> };

const OVERLOADED = [429, 502, 503, 504];
const LONGEST_WAIT = DAY;
const bytesOf = (body: object): Buffer => Buffer.from(JSON.stringify(body));

function standardFormat({ secretEnv = '' }: WebhookSettings, variables: Variables): Format | undefined {
  const keys = variables.read('secretEnv', secretEnv, STANDARD_SECRETS, readKeys);
  if (!keys) return undefined;
  return (notice, { id, now }) => {
    const body = bytesOf(notice);
    const seconds = Math.floor(now / SECOND);
    const signature = standardSignature(keys, id, seconds, body);
    return { body, headers: { 'webhook-timestamp': String(seconds), 'webhook-signature': signature } };
  };
}

function botguardianFormat({ secretEnv, context = true }: WebhookSettings, variables: Variables): Format | undefined {
  const secret = secretEnv && variables.read('secretEnv', secretEnv, 'the signing secret', (text) => text);
  // A process that lacks the secret leaves the notice to one that has it.
  if (secretEnv && !secret) return undefined;
  return (notice) => {
    const body = bytesOf(botguardianBody(notice as BlockNotice, context));
    return { body, headers: { ...(secret && { 'X-BotGuardian-Signature': botguardianSignature(secret, body) }) } };
  };
}

function waitAskedFor(retryAfter: string | undefined, now: number): number {
  if (retryAfter === undefined) return 0;
  const wait = /^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - now;
  return wait > 0 ? Math.min(wait, LONGEST_WAIT) : 0;
}

function expectSuccess({ status, retryAfter }: Reply, now: number): void {
  if (status >= 200 && status < 300) return;
  if (status === 410) throw new GoneError();
  const wait = waitAskedFor(retryAfter, now) || (OVERLOADED.includes(status) ? BREATHER : 0);
  const remark = status >= 300 && status < 400 ? ', and redirects are not followed' : '';
  throw new DeliveryError(`the receiver answered ${status}${remark}`, { wait });
}

export function webhookSender(
  settings: WebhookSettings,
  variables: Variables,
  barrierFor: BarrierFor,
): Sender | undefined {
  const { url: plainUrl, urlEnv = '', allowInternal } = settings;
  const url = plainUrl === undefined ? variables.url(urlEnv, ['http', 'https']) : new URL(plainUrl);
  const format = (settings.format === 'botguardian' ? botguardianFormat : standardFormat)(settings, variables);
  if (!url || !format) return undefined;
  const isBarred = barrierFor(plainUrl ?? urlEnv) ?? ((address: string) => !allowInternal && isInternal(address));
  return {
    fingerprint: createHash('sha256').update(`${url.origin}${url.pathname}`).digest('base64url'),
    async send(notice, sending) {
      const { id, now, signal } = sending;
      const { body, headers: signed } = format(notice, sending);
      const headers = { 'content-type': 'application/json', 'user-agent': 'Wardline', 'webhook-id': id, ...signed };
      expectSuccess(await post(url, { headers, body, signal, isBarred }), now);
    },
  };
}
