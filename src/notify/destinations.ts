import { DAY, formatDuration, MINUTE, readDuration } from '../core/duration.ts';
import { DEFAULT_TIME_LIMIT } from '../engine/outbox/courier.ts';
import type { Mistakes } from '../engine/policy/mistakes.ts';
import type { NoticeEvent } from './notice.ts';
import type { DestinationSettings, LogSettings, MailSettings, NoticeSettings, WebhookSettings } from './settings.ts';

type Channel =
  | { readonly kind: 'webhook'; readonly settings: WebhookSettings }
  | { readonly kind: 'mail'; readonly settings: MailSettings }
  | { readonly kind: 'log'; readonly settings: LogSettings };

/** Where notices go, and which. It holds no secret, so a command can queue notices that only the app can send. */
export type Destination = Channel & {
  /** Its place in the policy, below `notices`. */
  readonly path: readonly string[];
  /** The whole path with dots. It is the action of the destination's rows in the outbox. */
  readonly name: string;
  readonly events: readonly NoticeEvent[];
  readonly tracks: readonly string[] | undefined;
  readonly addressesOnly: boolean;
  readonly context: boolean;
  readonly singly: number;
  readonly period: number;
  readonly timeLimit: number;
};

const DIGESTS = {
  webhook: { singly: 10, period: MINUTE },
  mail: { singly: 5, period: 15 * MINUTE },
  log: { singly: 100, period: MINUTE },
} as const;

function upTo(longest: number, given: string | undefined, mistakes: Mistakes): number | undefined {
  const length = given === undefined ? undefined : readDuration(given);
  if (length !== undefined && length > longest) mistakes.add(`must be at most ${formatDuration(longest)}.`);
  return length;
}

function checkWebhook({ url, urlEnv, secretEnv, format }: WebhookSettings, mistakes: Mistakes): void {
  if ((url === undefined) === (urlEnv === undefined)) mistakes.add('needs either url or urlEnv.');
  if (secretEnv === undefined && format !== 'botguardian')
    mistakes.add('needs secretEnv, because every Standard Webhook is signed.');
}

function compile(channel: Channel, path: string[], knownTracks: readonly string[], mistakes: Mistakes): Destination {
  const settings: DestinationSettings & Pick<WebhookSettings, 'format' | 'timeout'> = channel.settings;
  const { events = ['ban'], tracks, context = true, digest, format, timeout } = settings;
  const addressesOnly = format === 'botguardian';
  if (channel.kind === 'webhook') checkWebhook(channel.settings, mistakes);
  if (addressesOnly && events.some((event) => event !== 'ban'))
    mistakes.at('events').add('needs the standard format for anything but ban.');
  for (const [index, track] of (tracks ?? []).entries())
    mistakes.at('tracks', index).expectOneOf(track, knownTracks, 'a known track');
  return {
    ...channel,
    path,
    name: ['notices', ...path].join('.'),
    events,
    tracks,
    addressesOnly,
    context,
    singly: digest?.after ?? DIGESTS[channel.kind].singly,
    period: upTo(DAY, digest?.period, mistakes.at('digest', 'period')) ?? DIGESTS[channel.kind].period,
    timeLimit: upTo(MINUTE, timeout, mistakes.at('timeout')) ?? DEFAULT_TIME_LIMIT,
  };
}

export function compileDestinations(
  { webhooks = {}, mail = {}, log }: NoticeSettings,
  knownTracks: readonly string[],
  mistakes: Mistakes,
): Destination[] {
  const at = (path: string[], channel: Channel): Destination =>
    compile(channel, path, knownTracks, mistakes.at(...path));
  return [
    ...Object.entries(webhooks).map(([name, settings]) => at(['webhooks', name], { kind: 'webhook', settings })),
    ...Object.entries(mail).map(([name, settings]) => at(['mail', name], { kind: 'mail', settings })),
    ...(log ? [at(['log'], { kind: 'log', settings: log })] : []),
  ];
}
