import { type Address, readAddress } from '../../core/address.ts';
import { messageOf, StoreError } from '../../core/errors.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import type { Engine } from '../../engine/engine.ts';
import { listEntries } from '../../engine/lists.ts';
import { AddressLists } from '../../engine/local/address-lists.ts';
import type { Restraints } from '../../engine/local/restraints.ts';
import { loadProfile } from '../../engine/profiles.ts';
import { printable } from '../../text/printable.ts';
import { sharedNetworkOf } from '../address/networks.ts';
import type { RequestGuard } from '../request-guard.ts';
import { AFTER_FAILURE } from './call-queue.ts';
import { Deadlines } from './deadlines.ts';
import type { Feed, Whereabouts } from './lists/feed.ts';
import type { ReputationCode } from './options.ts';
import { dropRechecks, makeAllDue, type Recheck, takeDue } from './rechecks.ts';
import type { ReputationSettings } from './settings.ts';
import type { Source } from './source.ts';
import { type Lineup, lineUp } from './sources.ts';
import { type Heard, heldUntil, submitAnswers } from './verdicts.ts';
import { QUIET_FOR, Visitors } from './visitors.ts';

const NO_SOURCES: Lineup = { sources: [], feeds: [] };
const OVERFLOW = 'Reputation sources are not keeping up, so some new addresses go unchecked.';

/** Runs the sources in the background: asks about visitors, keeps lists current, and re-checks verdicts. */
export class Reputation {
  readonly #engine: Engine;
  readonly #guard: RequestGuard;
  readonly #visitors: Visitors;
  readonly #deadlines = new Deadlines();
  readonly #work = new Set<Promise<unknown>>();
  readonly #rechecking = new Set<string>();
  /** Said together, since warnings of one code are thinned out. */
  #complaints: string[] = [];
  #lineup = NO_SOURCES;

  constructor(engine: Engine, guard: RequestGuard, restraints: Restraints) {
    this.#engine = engine;
    this.#guard = guard;
    this.#visitors = new Visitors({
      restraints,
      isExempt: (address) => this.#isExempt(address),
      consult: (address) => this.#consult(address),
      start: (work) => this.#start(work),
      onOverflow: () => engine.warn({ code: 'lookup_failed', message: OVERFLOW }),
    });
  }

  get detector(): Visitors {
    return this.#visitors;
  }

  lineUp(settings: ReputationSettings, code: ReputationCode, where: Whereabouts): Promise<Lineup> {
    const { store, now, warn } = this.#engine;
    return lineUp(settings, { store, now, warn, code, ...where, deadlines: this.#deadlines, earlier: this.#lineup });
  }

  use(lineup: Lineup): void {
    this.#lineup = lineup;
    this.#visitors.active = lineup.sources.some(({ mode }) => mode !== 'off');
    this.#visitors.forget();
    for (const feed of lineup.feeds) if (feed.list) this.#takeOn(feed);
    for (const source of lineup.sources) if (source.mode === 'off') this.#recheckAll(source);
    this.#refreshLists();
  }

  /** Empties the caches in this process, which is cheaper than finding an erased address in them. */
  forgetAddresses(): void {
    this.#visitors.forget();
    for (const source of this.#lineup.sources) source.forget?.();
  }

  beat(): void {
    this.#complain();
    this.#refreshLists();
    for (const source of this.#lineup.sources) this.#start(() => this.#recheck(source));
  }

  async flush(): Promise<void> {
    while (this.#work.size > 0) await Promise.all(this.#work);
    this.#complain();
  }

  close(): Promise<void> {
    this.#visitors.active = false;
    this.#lineup = NO_SOURCES;
    this.#deadlines.close();
    return this.flush();
  }

  #start(work: () => Promise<unknown>): void {
    if (this.#deadlines.closed) return;
    const running: Promise<unknown> = work()
      .catch((cause) => this.#failed(cause))
      .finally(() => this.#work.delete(running));
    this.#work.add(running);
  }

  #failed(cause: unknown): void {
    const code = cause instanceof StoreError ? 'store_unavailable' : 'lookup_failed';
    this.#engine.warn({
      code,
      message: `A reputation check failed and will be tried again. ${messageOf(cause)}`,
      cause,
    });
  }

  #complain(): void {
    if (this.#complaints.length > 0) this.#engine.warn({ code: 'list_flawed', message: this.#complaints.join('\n') });
    this.#complaints = [];
  }

  // Even where private addresses are judged, nobody outside knows or should learn anything about them.
  #isExempt(address: Address): boolean {
    return sharedNetworkOf(address) !== undefined || this.#guard.protectionOf(address) !== undefined;
  }

  /** A source from a policy that has since been replaced has no say. */
  #isCurrent(source: Source): boolean {
    return this.#lineup.sources.includes(source);
  }

  async #consult(address: Address): Promise<number> {
    const heard: Heard[number][] = [];
    let quietFor = QUIET_FOR;
    try {
      for (const source of this.#lineup.sources.filter(({ mode }) => mode !== 'off')) {
        const answer = await source.ask(address, 'visit');
        if (!this.#isCurrent(source)) return 0;
        quietFor = Math.min(quietFor, source.recheck, answer ? source.duration : AFTER_FAILURE);
        if (answer?.outcome) heard.push([source, answer]);
        if (answer?.outcome === 'ban' && source.mode === 'enforce') break;
      }
      if (heard.length > 0) await submitAnswers(this.#engine, address, heard);
      return quietFor;
    } catch (cause) {
      this.#failed(cause);
      return AFTER_FAILURE;
    }
  }

  #refreshLists(): void {
    for (const feed of this.#lineup.feeds.filter(({ isDue }) => isDue)) {
      this.#start(async () => {
        try {
          if ((await feed.refresh()) && this.#isCurrent(feed.source)) this.#takeOn(feed);
        } catch (error) {
          const meanwhile = feed.list ? 'The last good copy stays in use.' : 'It counts against nobody until it loads.';
          this.#complainOf(feed, `could not be loaded. ${messageOf(error)} ${meanwhile}`);
        }
      });
    }
  }

  #complainOf({ name, origin, source }: Feed, problem: string): void {
    if (this.#isCurrent(source)) this.#complaints.push(printable(`The list ${name} (${origin.label}) ${problem}`));
  }

  #takeOn(feed: Feed): void {
    if (feed.list?.complaint) this.#complainOf(feed, `is in use, but ${feed.list.complaint}`);
    this.#visitors.forget();
    this.#recheckAll(feed.source);
  }

  #recheckAll(source: Source): void {
    this.#start(async () => {
      await makeAllDue(this.#engine.store, source.name, this.#engine.now());
      await this.#recheck(source, true);
    });
  }

  /** Works through a source's due re-checks. Rows are claimed, so a round that is `urgent` can run beside another. */
  async #recheck(source: Source, urgent = false): Promise<void> {
    if (!urgent && this.#rechecking.has(source.name)) return;
    const { store, now } = this.#engine;
    this.#rechecking.add(source.name);
    try {
      while (this.#isCurrent(source)) {
        const due = await takeDue(store, source, now());
        if (due.length === 0) return;
        const lists = new AddressLists();
        lists.setPolicy(this.#guard.policy.lists);
        lists.update([], await listEntries(store, now()));
        const stillHeld = await Promise.all(due.map((row) => this.#recheckOne(source, row, lists)));
        await dropRechecks(
          store,
          due.filter((_row, index) => !stillHeld[index]),
        );
        await new Promise(setImmediate);
      }
    } finally {
      this.#rechecking.delete(source.name);
    }
  }

  /** Returns whether the row is still needed. */
  async #recheckOne(source: Source, row: Recheck, lists: AddressLists): Promise<boolean> {
    const engine = this.#engine;
    const address = readAddress(row.address);
    const profile = await loadProfile(engine.store, row.subject, engine.trackNamed(HTTP_TRACK));
    if (!address || heldUntil(profile, source.name) <= engine.now()) return false;
    if (this.#isExempt(address) || lists.find(address, engine.now())?.list === 'allow') return true;
    const answer = await source.ask(address, 'recheck');
    if (!answer || !this.#isCurrent(source)) return true;
    await submitAnswers(engine, address, [[source, answer]]);
    // The sources after this one may never have been asked.
    if (answer.outcome === null) this.#visitors.forget(address);
    return answer.outcome !== null || source.mode === 'monitor';
  }
}
