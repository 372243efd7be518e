import { MINUTE, parseDuration } from '../../core/duration.ts';
import type { Mode } from '../../core/mode.ts';
import { overlay } from '../../engine/policy/defaults.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import { type Crawler, listedCrawlerNames, nameKeyOf } from './agents.ts';
import type { CrawlerAction, CrawlerSettings, CrawlerSource, VerifySettings } from './settings.ts';

export const CRAWLERS_DETECTOR = 'crawlers';

const GOOGLE_RANGES = 'https://developers.google.com/static/crawling/ipranges';

// Google's fetchers for its users are absent: some run on addresses that any customer of its cloud can send from.
const SOURCES: Readonly<Record<string, Required<CrawlerSource>>> = {
  google: {
    names: ['Googlebot', 'Storebot-Google', 'Google-InspectionTool', 'GoogleOther', 'Google-CloudVertexBot'],
    domains: ['googlebot.com'],
    urls: [`${GOOGLE_RANGES}/common-crawlers.json`],
  },
  google_ads: {
    names: ['AdsBot-Google', 'Mediapartners-Google', 'APIs-Google'],
    domains: ['rate-limited-proxy-*.google.com', 'googlebot.com'],
    urls: [`${GOOGLE_RANGES}/special-crawlers.json`, `${GOOGLE_RANGES}/common-crawlers.json`],
  },
  bing: { names: ['bingbot'], domains: ['search.msn.com'], urls: ['https://www.bing.com/toolbox/bingbot.json'] },
  apple: {
    names: ['Applebot'],
    domains: ['applebot.apple.com'],
    urls: ['https://search.developer.apple.com/applebot.json'],
  },
};

/** An operator, with only the means of proof that are turned on. */
export interface Source {
  readonly id: string;
  readonly domains: readonly string[];
  readonly urls: readonly string[];
}

export interface VerifyPolicy {
  /** By the crawler's name as it is listed. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly resolvers: readonly string[];
  readonly timeout: number;
  readonly points: number;
}

export interface CrawlerPolicy {
  readonly mode: Mode;
  readonly except: readonly string[];
  /** False if every crawler is allowed, so that no user agent needs reading. */
  readonly stopsAny: boolean;
  readonly byCategory: NonNullable<CrawlerSettings['categories']>;
  readonly byName: ReadonlyMap<string | undefined, CrawlerAction>;
  /** Undefined unless the operator has turned it on. */
  readonly verify: VerifyPolicy | undefined;
}

export function actionFor({ name, category }: Crawler, { byName, byCategory }: CrawlerPolicy): CrawlerAction {
  return byName.get(name) ?? byCategory[category] ?? 'allow';
}

/** Gives a crawler's name as it is listed, or adds a mistake. */
type Speller = (given: string, mistakes: Mistakes) => string;

function spellerOf(own: readonly string[]): Speller {
  let listed: Map<string, string> | undefined;
  return (given, mistakes) => {
    listed ??= new Map([...listedCrawlerNames(), ...own].map((name) => [nameKeyOf(name), name]));
    const name = listed.get(nameKeyOf(given));
    if (name === undefined) mistakes.expectOneOf(given, [...listed.values()], 'a known crawler, nor one under "own"');
    return name ?? given;
  };
}

function compileVerify(settings: VerifySettings, spell: Speller, mistakes: Mistakes): VerifyPolicy | undefined {
  const { dns = false, ranges = false, resolvers = [], points = 50 } = settings;
  const timeout = parseDuration(settings.timeout ?? '5s', 'timeout');
  if (timeout > MINUTE) mistakes.at('timeout').add('must be at most 1m.');
  if (!dns && !ranges && !settings.sources) return undefined;
  const sources = new Map<string, Source>();
  const [builtIn, own] = [new Map(Object.entries(SOURCES)), new Map(Object.entries(settings.sources ?? {}))];
  for (const id of new Set([...builtIn.keys(), ...own.keys()])) {
    const { names, domains, urls } = overlay(builtIn.get(id) ?? { names: [], domains: [], urls: [] }, own.get(id));
    const at = mistakes.at('sources', id);
    if (!builtIn.has(id) && (names.length === 0 || domains.length + urls.length === 0))
      at.add('needs names, and domains or urls.');
    const source = { id, domains: dns ? domains.map((each) => each.toLowerCase()) : [], urls: ranges ? urls : [] };
    for (const [index, given] of names.entries()) {
      const name = spell(given, at.at('names', index));
      if (source.domains.length + source.urls.length > 0) sources.set(name, source);
    }
  }
  return sources.size > 0 ? { sources, resolvers, timeout: Math.ceil(timeout), points } : undefined;
}

export function compileCrawlerPolicy(settings: CrawlerSettings, mistakes: Mistakes): CrawlerPolicy {
  const { mode = 'enforce', categories = {}, own = {}, except = [] } = settings;
  for (const name of Object.keys(own)) {
    if (nameKeyOf(name) === '') mistakes.at('own', name).add('needs an ASCII letter or digit, as a user agent has.');
  }
  const spell = spellerOf(Object.keys(own));
  const byName = new Map<string | undefined, CrawlerAction>(
    Object.entries(settings.names ?? {}).map(([name, action]) => [spell(name, mistakes.at('names', name)), action]),
  );
  const verify = compileVerify(settings.verify ?? {}, spell, mistakes.at('verify'));
  return {
    mode,
    except,
    stopsAny: [...Object.values(categories), ...byName.values()].some((action) => (action ?? 'allow') !== 'allow'),
    byCategory: categories,
    byName,
    verify: mode === 'off' ? undefined : verify,
  };
}
