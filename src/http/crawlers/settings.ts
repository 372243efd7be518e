import * as z from 'zod/mini';
import { readAddress } from '../../core/address.ts';
import type { Mode } from '../../core/mode.ts';
import { MOST_POINTS } from '../../core/signal.ts';
import { byName, duration, mode, name, number, section, setting, textThat } from '../../engine/policy/fields.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import { CATEGORIES, CATEGORY_DESCRIPTIONS, type Category } from './names.ts';

const ACTIONS = ['allow', 'challenge', 'refuse'] as const;
export type CrawlerAction = (typeof ACTIONS)[number];

/** How one operator's crawlers are told from impostors. */
export interface CrawlerSource {
  /** The crawlers that it runs. */
  readonly names?: readonly string[];
  /** Where their PTR names lie: under `crawl.example.com`, or exactly at `proxy-*.example.com`. */
  readonly domains?: readonly string[];
  /** JSON lists of their ranges, as `{ prefixes: [{ ipv4Prefix }, { ipv6Prefix }] }`. */
  readonly urls?: readonly string[];
}

export interface VerifySettings {
  /** Verifies by forward-confirmed reverse DNS. Default: false. */
  readonly dns?: boolean;
  /** Verifies by the ranges that operators publish. Default: false. */
  readonly ranges?: boolean;
  /** DNS servers, such as `192.0.2.53` or `[2001:db8::53]:5353`. Default: the system's. */
  readonly resolvers?: readonly string[];
  /** For one query or download. Default: `5s`. */
  readonly timeout?: Duration;
  /** For a proven impostor. Default: 50. */
  readonly points?: number;
  /** Beside `google`, `google_ads`, `bing` and `apple`. One with such a name changes only what it gives. */
  readonly sources?: Readonly<Record<string, CrawlerSource>>;
}

export interface CrawlerSettings {
  readonly mode?: Mode;
  /** Default: each is allowed. */
  readonly categories?: { readonly [Name in Category]?: CrawlerAction };
  /** Exceptions to the categories, such as `{ GPTBot: 'allow' }`. */
  readonly names?: Readonly<Record<string, CrawlerAction>>;
  /** More names to look for in user agents, each with its category. */
  readonly own?: Readonly<Record<string, Category>>;
  /** Path patterns that any crawler may fetch, as it may /robots.txt. */
  readonly except?: readonly string[];
  readonly verify?: VerifySettings;
}

function isResolver(text: string): boolean {
  const [, host = text, port = '53'] = /^\[(.+)\]:(\d+)$/.exec(text) ?? /^([\d.]+):(\d+)$/.exec(text) ?? [];
  return readAddress(host) !== undefined && !host.includes('%') && Number(port) >= 1 && Number(port) <= 65_535;
}

function isWebUrl(text: string): boolean {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url !== undefined && /^https?:$/.test(url.protocol) && url.username === '' && url.password === '';
}

const action = z.enum(ACTIONS);
const resolver = textThat(isResolver, (value) => `${value} is not an address, with or without a port.`);
const url = textThat(isWebUrl, (value) => `${value} is not an http or https URL without a password.`);
const domain = textThat(
  (text) => /^[a-z\d*-]{1,63}(?:\.[a-z\d-]{1,63}){1,8}$/i.test(text),
  (value) => `${value} is not a domain. Write crawl.example.com, or proxy-*.example.com.`,
);

const source = section({
  names: setting(z.array(name), 'The crawlers that it runs.'),
  domains: setting(z.array(domain), 'Where their PTR names lie.'),
  urls: setting(z.array(url), 'JSON lists of their ranges.'),
});

const categories = Object.fromEntries(CATEGORIES.map((each) => [each, setting(action, CATEGORY_DESCRIPTIONS[each])]));

export function crawlerSchema(path: z.ZodMiniString<string>): z.ZodMiniType<CrawlerSettings> {
  return section({
    mode: setting(mode, 'monitor records what would be stopped or scored; off also ends verification.'),
    categories: setting(section(categories), 'What each kind of crawler gets. Default: allow.'),
    names: setting(byName(action), 'Exceptions to the categories, by name.'),
    own: setting(byName(z.enum(CATEGORIES)), 'More names to look for in user agents, each with its category.'),
    except: setting(z.array(path), 'Path patterns that any crawler may fetch, as it may /robots.txt.'),
    verify: setting(
      section({
        dns: setting(z.boolean(), 'Verifies by forward-confirmed reverse DNS.'),
        ranges: setting(z.boolean(), 'Verifies by the ranges that operators publish.'),
        resolvers: setting(z.array(resolver), "DNS servers. Default: the system's."),
        timeout: setting(duration(), 'For one query or download.'),
        points: setting(number(0, MOST_POINTS), 'Points for a proven impostor.'),
        sources: setting(byName(source), "How each operator's crawlers are told from impostors."),
      }),
      'Checks that a crawler is what it says. Nothing is looked up unless dns or ranges is on.',
    ),
  });
}
