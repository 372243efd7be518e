import type { SignalInput } from '../core/signal.ts';
import type { Standing } from '../core/standing.ts';
import type { SubjectInput } from '../core/subject.ts';
import type { Detector } from '../engine/detectors.ts';
import type { EngineEvents } from '../engine/events.ts';
import type { Explanation } from '../engine/explanation.ts';
import type { ListEntry, ListName } from '../engine/lists.ts';
import type { DeadLetter } from '../engine/outbox/outbox.ts';
import type { HostCodeOptions } from '../engine/policy/host-code.ts';
import type { Duration } from '../engine/policy/settings.ts';
import type { TrackStats } from '../engine/stats.ts';
import type {
  BanOptions,
  ClearOptions,
  DetectOptions,
  ExplainOptions,
  HitOptions,
  ReleaseOptions,
  ReportOptions,
} from '../engine/subject-calls.ts';
import type { ProxyOptions } from '../http/address/client-address.ts';
import type { HttpCodeOptions } from '../http/host-code.ts';
import type { StoreOptions } from '../store/open-store.ts';
import type { ActivityCalls, ActivityEvents, ActivityOptions } from './features/activity-api.ts';
import type { AiCalls, AiEvents, AiOptions } from './features/ai-api.ts';
import type { BacktestCalls } from './features/backtest-api.ts';
import type { ChallengeOptions } from './features/challenge.ts';
import type { CrawlerOptions } from './features/crawlers.ts';
import type { FlagCalls } from './features/flags-api.ts';
import type { FormCalls } from './features/forms-api.ts';
import type { InsightCalls } from './features/insight-api.ts';
import type { NoticeOptions } from './features/notices.ts';
import type { PolicyCalls, PolicyEvents, PolicyOptions } from './features/policies-api.ts';
import type { PrivacyCalls } from './features/privacy-api.ts';
import type { ReputationOptions } from './features/reputation.ts';
import type { ReviewCalls, ReviewEvents } from './features/review-api.ts';
import type { UndoCalls } from './features/undo-api.ts';
import type { AddressStateOf, BySubject, PolicyInput, StateFor, StateOf, TrackOf } from './policy-types.ts';

export interface WardlineOptions<Given extends PolicyInput = PolicyInput>
  extends StoreOptions,
    ProxyOptions,
    HttpCodeOptions,
    ActivityOptions,
    AiOptions,
    ChallengeOptions,
    CrawlerOptions,
    ReputationOptions,
    NoticeOptions,
    PolicyOptions,
    HostCodeOptions<NoInfer<StateOf<Given>>> {
  /** A policy, or the path of a YAML or JSON file. Default: the store's, which starts as the `balanced` preset. */
  readonly policy?: Given;
  /** Milliseconds since the epoch. Default: `Date.now`. */
  readonly clock?: () => number;
  /** Whether to follow the store, record recoveries, retry actions and prune on timers. If not, call `upkeep`. Default: true. */
  readonly background?: boolean;
  /** Kept for a fleet's shared counters. It must be left undefined. */
  readonly redis?: undefined;
}

export interface WardlineEvents<State extends string = string>
  extends EngineEvents<State>,
    ActivityEvents,
    AiEvents,
    PolicyEvents,
    ReviewEvents {}

export interface ListOptions {
  readonly actor: string;
  readonly reason?: string;
  /** Default: until it is removed. */
  readonly duration?: Duration;
}

export interface Stats {
  readonly store: string;
  /** Whether the store is failing, so that the request guard decides from local state. */
  readonly degraded: boolean;
  readonly tracks: readonly TrackStats[];
  /** Entries in force, from the policy and the store. */
  readonly lists: Readonly<Record<ListName, number>>;
  readonly pendingCases: number;
  readonly deadLetters: number;
  /** The highest scores as of now. */
  readonly top: readonly Standing[];
}

type On<Options, Track> = Options & {
  /** Default: `default`, which for an address is `http`. */
  readonly track?: Track;
};

/** The calls about one subject on one track. `Wardline` has each with the subject as its first argument. */
export interface SubjectHandle<State extends string = string> {
  report(signals: SignalInput | readonly SignalInput[], options?: ReportOptions): Promise<Standing<State>>;
  detect(options?: DetectOptions): Promise<Standing<State>>;
  hit(options?: HitOptions): Promise<Standing<State>>;
  standing(): Promise<Standing<State>>;
  explain(options?: ExplainOptions): Promise<Explanation<State>>;
  needsReview(): Promise<boolean>;
  ban(options: BanOptions): Promise<Standing<State>>;
  release(options: ReleaseOptions): Promise<Standing<State>>;
  clear(options: ClearOptions): Promise<Standing<State>>;
  reassess(): Promise<Standing<State>>;
}

/** The calls about subjects, bound to one track. */
export type TrackHandle<State extends string = string, AddressState extends string = State> = {
  [Call in keyof SubjectHandle]: <const Subject extends SubjectInput>(
    subject: Subject,
    ...rest: Parameters<SubjectHandle<State>[Call]>
  ) => ReturnType<SubjectHandle<BySubject<Subject, State, AddressState>>[Call]>;
};

/** A call that gives a standing whose states are those of the track that it names. */
type Judging<Given, Before extends unknown[], Options, Required extends boolean = false> = <
  const Subject extends SubjectInput,
  Track extends TrackOf<Given> | 'default' = 'default',
>(
  subject: Subject,
  ...rest: [...Before, ...(Required extends true ? [options: On<Options, Track>] : [options?: On<Options, Track>])]
) => Promise<Standing<StateFor<Given, Subject, Track>>>;

export type FeatureCalls = ActivityCalls &
  AiCalls &
  ReviewCalls &
  FlagCalls &
  FormCalls &
  InsightCalls &
  UndoCalls &
  BacktestCalls &
  PrivacyCalls;

/** A Wardline with any policy. Its states and tracks are plain strings. */
// Through a mapped type the compiler compares the calls. It would otherwise demand the very same policy.
export interface Wardline extends Readonly<TypedWardline<string>> {}

/** A Wardline whose states and tracks are those that its policy's type names. */
export interface TypedWardline<Given extends PolicyInput> extends FeatureCalls, PolicyCalls {
  /** Stores one signal or several and judges once. Resolves when that is durable. */
  readonly report: Judging<Given, [signals: SignalInput | readonly SignalInput[]], ReportOptions>;
  /** Runs the track's detectors and reports what they find as one batch. */
  readonly detect: Judging<Given, [], DetectOptions>;
  /** Counts a failed login, a 429 or the like. Hits beyond the track's allowance earn points. */
  readonly hit: Judging<Given, [], HitOptions>;
  /** Score, state and verdict as of now. It costs the same for any length of history. */
  readonly standing: Judging<Given, [], unknown>;
  /** A person's ban. It is absolute, adds no points, and closes the pending case. */
  readonly ban: Judging<Given, [], BanOptions, true>;
  /** Ends a challenge early, and bans too if asked. The score stays. */
  readonly release: Judging<Given, [], ReleaseOptions, true>;
  /** Forgives: voids the signals, ends every verdict, resets counters, closes the pending case and undoes the actions. */
  readonly clear: Judging<Given, [], ClearOptions, true>;
  /** Sums the subject's ledger afresh. */
  readonly reassess: Judging<Given, [], unknown>;
  /** Which signals make the score, what decided, and when the subject recovers. */
  explain<const Subject extends SubjectInput, Track extends TrackOf<Given> | 'default' = 'default'>(
    subject: Subject,
    options?: On<ExplainOptions, Track>,
  ): Promise<Explanation<StateFor<Given, Subject, Track>>>;

  track<Track extends TrackOf<Given>>(name: Track): TrackHandle<StateOf<Given, Track>, AddressStateOf<Given, Track>>;
  subject<const Subject extends SubjectInput, Track extends TrackOf<Given> | 'default' = 'default'>(
    subject: Subject,
    options?: { readonly track?: Track },
  ): SubjectHandle<StateFor<Given, Subject, Track>>;
  /** Adds a detector for `detect` to run. Returns a function that removes it. */
  addDetector(name: string, detector: Detector, options?: { readonly track?: TrackOf<Given> }): () => void;
  /** Returns a function that stops listening. */
  on<Name extends keyof WardlineEvents>(
    name: Name,
    listener: (event: WardlineEvents<StateOf<Given>>[Name]) => unknown,
  ): () => void;

  /** The allow and deny lists, for addresses, CIDR ranges and wildcards. Allow wins. */
  readonly lists: {
    /** Resolves to false if the range was there already, in which case its terms are replaced. */
    add(list: ListName, range: string, options: ListOptions): Promise<boolean>;
    /** Resolves to false if the range was not there. */
    remove(list: ListName, range: string, options: { readonly actor: string }): Promise<boolean>;
    /** The stored entries in force, oldest first. */
    entries(): Promise<ListEntry[]>;
  };
  /** Actions that failed every attempt. */
  readonly deadLetters: {
    list(options?: { readonly limit?: number }): Promise<DeadLetter[]>;
    /** Resolves to false if there is none with this id. */
    retry(id: string): Promise<boolean>;
  };

  /** Counts, and the `top` highest scores: 10 by default, on one track or all. */
  stats(options?: { readonly top?: number; readonly track?: TrackOf<Given> }): Promise<Stats>;
  /** Checks a policy and applies it in this process, as if it had been given at the start. One with mistakes changes nothing. */
  setPolicy(policy: NonNullable<PolicyInput>): Promise<void>;
  /** Resolves when the request guard's findings are stored and every due action has been tried. */
  flush(): Promise<void>;
  /** Does now what otherwise runs in the background. */
  upkeep(): Promise<{ readonly recovered: number; readonly pruned: number }>;
  /** Flushes and lets go of the store. */
  close(): Promise<void>;
}
