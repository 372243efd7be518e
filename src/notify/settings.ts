import * as z from 'zod/mini';
import { byName, duration, name, section, setting, textThat, whole } from '../engine/policy/fields.ts';
import type { Duration } from '../engine/policy/settings.ts';
import { NOTICE_EVENTS, type NoticeEvent } from './notice.ts';

const FORMATS = ['standard', 'botguardian'] as const;
export type NoticeFormat = (typeof FORMATS)[number];

export interface DestinationSettings {
  /** Default: `ban` alone. */
  readonly events?: readonly NoticeEvent[];
  /** Default: all. */
  readonly tracks?: readonly string[];
  /** Whether a verdict's notice tells of the request behind it. Default: true. */
  readonly context?: boolean;
  readonly digest?: {
    /** How many notices of one event and track go singly in a period. Default: 10; 5 for mail; 100 for the log. */
    readonly after?: number;
    /** Default: `1m`; `15m` for mail. */
    readonly period?: Duration;
  };
}

export interface WebhookSettings extends DestinationSettings {
  /** A URL that holds no secret. The policy is recorded in the store, so any other belongs in `urlEnv`. */
  readonly url?: string;
  /** The environment variable that holds the URL. */
  readonly urlEnv?: string;
  /** The environment variable that holds the secret, or several with spaces between while one replaces another. */
  readonly secretEnv?: string;
  /** Default: `standard`, which is Standard Webhooks. */
  readonly format?: NoticeFormat;
  /** Whether the URL may lead to a loopback, private or link-local address. Default: false. */
  readonly allowInternal?: boolean;
  /** For one attempt, up to `1m`. Default: `15s`. */
  readonly timeout?: Duration;
}

export interface MailSettings extends DestinationSettings {
  /** The environment variable that holds an `smtp://` or `smtps://` URL. Default: the `transport` given in code. */
  readonly urlEnv?: string;
  readonly from: string;
  readonly to: readonly string[];
  /** Default: `[Wardline]`. */
  readonly subjectPrefix?: string;
  /** For one attempt, up to `1m`. Default: `15s`. */
  readonly timeout?: Duration;
}

export interface LogSettings extends DestinationSettings {
  /** Default: `standard`. */
  readonly format?: NoticeFormat;
}

export interface NoticeSettings {
  readonly webhooks?: Readonly<Record<string, WebhookSettings>>;
  readonly mail?: Readonly<Record<string, MailSettings>>;
  /** For the `logger` given in code. */
  readonly log?: LogSettings;
}

function isPlainUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password, search, hash } = new URL(text);
  return /^https?:$/.test(protocol) && `${username}${password}${search}${hash}` === '';
}

// Neither message repeats the value, which may be a secret that was pasted in the wrong place.
const variable = textThat(
  (text) => /^[A-Z_][A-Z\d_]{0,127}$/.test(text),
  () => 'takes the name of an environment variable, in capitals, and not its value.',
);
const plainUrl = textThat(
  isPlainUrl,
  () => 'takes an http or https URL with no user, password or query. Put any other in a variable, named by urlEnv.',
);

const mailbox = textThat(
  (text) => /^(?:[^\s<>@,;]+@[^\s<>@,;]+|[^<>\p{Cc}]*<[^\s<>@,;]+@[^\s<>@,;]+>)$/u.test(text),
  (value) => `${value} is not an address such as ops@example.com or Ops <ops@example.com>.`,
);
const someOf = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> => z.array(item).check(z.minLength(1));

const DESTINATION = {
  events: setting(someOf(z.enum(NOTICE_EVENTS)), 'What to tell of. Default: ban.'),
  tracks: setting(someOf(name), 'The tracks to tell of. Default: all.'),
  context: setting(z.boolean(), 'Whether to tell of the request behind a verdict.'),
  digest: setting(
    section({
      after: setting(whole(0, 100_000), 'How many notices of one event and track go singly in a period.'),
      period: setting(duration(), 'How long a period lasts, up to 1d.'),
    }),
    'How a flood is summed up.',
  ),
};
const format = setting(z.enum(FORMATS), 'The form of each notice.');
const timeout = setting(duration(), 'How long one attempt may take, up to 1m.');

export const NOTICES_SCHEMA = section({
  webhooks: setting(
    byName(
      section({
        url: setting(plainUrl, 'A URL that holds no secret.'),
        urlEnv: setting(variable, 'The environment variable that holds the URL.'),
        secretEnv: setting(variable, 'The environment variable that holds the signing secret, or several.'),
        format,
        allowInternal: setting(z.boolean(), 'Whether the URL may lead to an internal address.'),
        timeout,
        ...DESTINATION,
      }),
    ),
    'Webhooks, by name.',
  ),
  mail: setting(
    byName(
      section({
        urlEnv: setting(variable, 'The environment variable that holds the SMTP URL.'),
        from: mailbox,
        to: someOf(mailbox),
        subjectPrefix: setting(z.string().check(z.maxLength(100)), 'What each subject line begins with.'),
        timeout,
        ...DESTINATION,
      }),
    ),
    'Lists of recipients, by name.',
  ),
  log: setting(section({ format, ...DESTINATION }), 'What goes to the logger that is given in code.'),
});
