import { detach } from '../../text/detach.ts';
import { words } from '../../text/words.ts';
import { Recent } from '../recent.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { Visit } from '../visit.ts';
import { type Category, CRAWLER_NAMES, TOOL_NAMES } from './names.ts';

export interface Crawler {
  readonly kind: 'crawler';
  /** Undefined for one that is on no list. */
  readonly name: string | undefined;
  readonly category: Category;
}

/** What a user agent says that its client is. `unknown` is for a log that does not record it. */
export type Agent =
  | Crawler
  | { readonly kind: 'tool'; readonly name: string }
  | { readonly kind: 'browser' | 'app' | 'missing' | 'unknown' };

const BROWSER: Agent = { kind: 'browser' };
const APP: Agent = { kind: 'app' };
const MISSING: Agent = { kind: 'missing' };
const UNKNOWN: Agent = { kind: 'unknown' };
const UNLISTED: Agent = { kind: 'crawler', name: undefined, category: 'other' };

const LONGEST_READ = 512;
const MOST_REMEMBERED = 4096;
// Cubot makes phones.
const CALLS_ITSELF_A_BOT = /(?:(?<!cu)bot|crawler|spider|scraper)(?![a-z])/i;
const BROWSER_TOKEN = /mozilla|opera|webkit|gecko|browser|midp|^(?:lynx|e?links|w3m|dillo|netsurf|ucweb)/i;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? [];

/** The spelling by which names are compared. */
export const nameKeyOf = (name: string): string => wordsOf(name).join(' ');

export function listedCrawlerNames(): string[] {
  return Object.values(CRAWLER_NAMES).flatMap((list) => words(list.replaceAll('^', '')));
}

/** Names by their first word, the longest first. */
class NameTable {
  readonly #byFirstWord = new Map<string, { rest: string[]; atStart: boolean; agent: Agent }[]>();

  add(written: string, agentOf: (name: string) => Agent): void {
    const [first = '', ...rest] = wordsOf(written);
    const entry = { rest, atStart: written.startsWith('^'), agent: agentOf(written.replace('^', '')) };
    const entries = [entry, ...(this.#byFirstWord.get(first) ?? [])].sort((a, b) => b.rest.length - a.rest.length);
    this.#byFirstWord.set(first, entries);
  }

  /** The leftmost name wins, since what follows is often "like" another crawler. */
  find(found: readonly string[]): Agent | undefined {
    for (const [at, word] of found.entries()) {
      for (const { rest, atStart, agent } of this.#byFirstWord.get(word) ?? []) {
        if ((at === 0 || !atStart) && rest.every((next, index) => found[at + 1 + index] === next)) return agent;
      }
    }
    return undefined;
  }
}

/** Reads user agents, and remembers the recent ones. */
export class Agents {
  readonly #ownCrawlers: Readonly<Record<string, Category>>;
  readonly #ownTools: readonly string[];
  readonly #remembered = new Recent<string, Agent>(MOST_REMEMBERED);
  readonly #exposed = new WeakSet<Visit>();
  #tables: { crawlers: NameTable; tools: NameTable } | undefined;

  constructor(ownCrawlers: Readonly<Record<string, Category>> = {}, ownTools: readonly string[] = []) {
    this.#ownCrawlers = ownCrawlers;
    this.#ownTools = ownTools;
  }

  of({ headers, knownHeaders }: HttpRequest): Agent {
    const sent = headerOf(headers, 'user-agent');
    if (!sent) return knownHeaders?.has('user-agent') === false ? UNKNOWN : MISSING;
    const text = sent.length > LONGEST_READ ? sent.slice(0, LONGEST_READ) : sent;
    return this.#remembered.peek(text) ?? this.#remembered.set(detach(text), this.#classify(text));
  }

  /** The listed crawler that a client says it is, unless that is proven false. */
  claimOf(visit: Visit): Crawler | undefined {
    const agent = this.of(visit.request);
    return agent.kind === 'crawler' && agent.name !== undefined && !this.#exposed.has(visit) ? agent : undefined;
  }

  /** Takes from an impostor's request the benefit of the doubt that its name would bring. */
  expose(visit: Visit): void {
    this.#exposed.add(visit);
  }

  #classify(text: string): Agent {
    this.#tables ??= this.#compile();
    const found = wordsOf(text);
    const crawler = this.#tables.crawlers.find(found);
    if (crawler) return crawler;
    if (CALLS_ITSELF_A_BOT.test(text)) return UNLISTED;
    return this.#tables.tools.find(found) ?? (BROWSER_TOKEN.test(text) ? BROWSER : APP);
  }

  #compile(): { crawlers: NameTable; tools: NameTable } {
    const [crawlers, tools] = [new NameTable(), new NameTable()];
    const listed = Object.entries(CRAWLER_NAMES).flatMap(([category, list]) =>
      words(list).map((name) => [name, category as Category] as const),
    );
    for (const [written, category] of [...listed, ...Object.entries(this.#ownCrawlers)])
      crawlers.add(written, (name) => ({ kind: 'crawler', name, category }));
    for (const written of [...words(TOOL_NAMES), ...this.#ownTools])
      tools.add(written, (name) => ({ kind: 'tool', name }));
    return { crawlers, tools };
  }
}
