import { parseTerm } from '../core/duration.ts';
import { InputError } from '../core/errors.ts';
import { type Evidence, NO_EVIDENCE, parseEvidence, snapshotContext } from '../core/evidence.ts';
import { isRecord, parseCount, parseFlag, parseLabel, parseOptions, parseReason } from '../core/input.ts';
import type { Change } from '../core/judge.ts';
import { parseSignal, type Signal } from '../core/signal.ts';
import { type Standing, standingOf } from '../core/standing.ts';
import { parseSubject, type SubjectInput } from '../core/subject.ts';
import type { Track } from '../core/track.ts';
import { OUTCOMES } from '../core/verdict.ts';
import type { Detector, Detectors } from './detectors.ts';
import type { Engine } from './engine.ts';
import { explain } from './explain.ts';
import type { Explanation } from './explanation.ts';
import { expectFunction, parseNamed } from './policy/host-code.ts';
import type { Duration } from './policy/settings.ts';
import { loadProfile } from './profiles.ts';

interface WithContext {
  /** Anything that actions and reviewers should know. They get a redacted copy of as much as fits the evidence limit. */
  readonly context?: object;
}

export interface ReportOptions extends WithContext {
  /** Stores and scores the signals without asking the rules. They still count the next time. */
  readonly skipRules?: boolean;
}

export interface DetectOptions extends WithContext {
  /** Runs this detector alone. */
  readonly only?: string;
  /** Detectors to leave out of this call. */
  readonly skip?: readonly string[];
  /** Detectors for this call only. */
  readonly extra?: Readonly<Record<string, Detector>>;
}

export interface HitOptions extends WithContext {
  /** Each label has its own counter. Default: `default`. */
  readonly label?: string | number;
  /**
   * Who caused the hit, when that is not proven to be the subject: the address behind a failed login, say.
   * The hit then counts against the source alone, and the standing that comes back is the source's.
   */
  readonly source?: SubjectInput;
}

export interface ClearOptions extends WithContext {
  /** Who decided. It is recorded. */
  readonly actor: string;
  readonly reason?: string;
}

export interface BanOptions extends ClearOptions {
  /** Such as `2m` or `7d`. Default: permanent. */
  readonly duration?: Duration;
  readonly evidence?: object;
}

export interface ReleaseOptions extends ClearOptions {
  /** Ends bans as well as challenges. Default: false. */
  readonly bans?: boolean;
}

export interface ExplainOptions {
  /** How many signals, and how many entries of history, to list. Default: 20. */
  readonly limit?: number;
}

interface Call {
  readonly subject: string;
  readonly track: Track;
  readonly options: Record<string, unknown>;
}

type BeforeCall = (subject: string, kind: 'read' | 'write') => Promise<void> | undefined;

const MOST_SIGNALS_IN_A_REPORT = 1000;
const MOST_LISTED = 10_000;
const BY_PERSON = ['actor', 'reason', 'context'];

const byPerson = ({ options }: Call): { actor: string; reason: string | null } => ({
  actor: parseLabel(options.actor, 'actor'),
  reason: parseReason(options.reason),
});

/** The public calls about one subject. Each checks all of its input before anything is written. */
export class SubjectCalls {
  readonly #engine: Engine;
  readonly #detectors: Detectors;
  readonly #beforeCall: BeforeCall;

  constructor(engine: Engine, detectors: Detectors, beforeCall: BeforeCall) {
    this.#engine = engine;
    this.#detectors = detectors;
    this.#beforeCall = beforeCall;
  }

  parse(subjectInput: unknown, given: unknown, known: readonly string[] = []): Call {
    this.#engine.checkOpen();
    const subject = parseSubject(subjectInput);
    const options = parseOptions(given, 'options', ['track', ...known]);
    return { subject, track: this.#engine.trackFor(subject, options.track), options };
  }

  async #submit({ subject, track, options }: Call, change: Change, recount = false): Promise<Standing> {
    const at = this.#engine.now();
    const context: Evidence = snapshotContext(options.context, this.#engine.policy.evidenceBytes);
    const waiting = this.#beforeCall(subject, 'write');
    if (waiting) await waiting;
    return (await this.#engine.submit({ subject, track, at, change, context, recount })).standing;
  }

  async #read({ subject, track }: Call): Promise<Standing> {
    await this.#beforeCall(subject, 'read');
    const profile = await loadProfile(this.#engine.store, subject, track);
    return standingOf(subject, profile, track, this.#engine.now());
  }

  #report(call: Call, given: readonly Signal[]): Promise<Standing> {
    const skipRules = parseFlag(call.options.skipRules, 'skipRules');
    const signals = this.#engine.isProtected(call.subject)
      ? given.map((signal): Signal => ({ ...signal, atMost: 'none' }))
      : given;
    return signals.length === 0 ? this.#read(call) : this.#submit(call, { kind: 'report', signals, skipRules });
  }

  async report(subject: unknown, input: unknown, options?: unknown): Promise<Standing> {
    const call = this.parse(subject, options, ['context', 'skipRules']);
    const inputs: unknown[] = Array.isArray(input) ? input : [input];
    if (inputs.length > MOST_SIGNALS_IN_A_REPORT) {
      throw new InputError(
        'signals',
        `are more than the limit of ${MOST_SIGNALS_IN_A_REPORT} in one report.`,
        undefined,
        'limit_exceeded',
      );
    }
    const { now, policy } = this.#engine;
    const at = now();
    return this.#report(
      call,
      Array.from(inputs, (signal) => parseSignal(signal, call.track, at, policy.evidenceBytes)),
    );
  }

  async detect(subject: unknown, options?: DetectOptions): Promise<Standing> {
    const call = this.parse(subject, options, ['context', 'only', 'skip', 'extra']);
    const { context = {}, only, skip = [] } = call.options;
    if (!isRecord(context)) throw new InputError('context', 'expected an object.');
    const selection = {
      only: only === undefined ? undefined : parseLabel(only, 'only'),
      skip: [skip].flat().map((name) => parseLabel(name, 'skip')),
      extra: parseNamed(options?.extra, 'extra', expectFunction),
    };
    return this.#report(call, await this.#detectors.run(call.subject, call.track, context, selection));
  }

  async hit(subject: unknown, options?: unknown): Promise<Standing> {
    const named = this.parse(subject, options, ['context', 'label', 'source']);
    const { label = 'default', source, track } = named.options;
    const blamed = source === undefined ? named.subject : parseSubject(source, 'source');
    const call = { ...named, subject: blamed, track: this.#engine.trackFor(blamed, track) };
    const atMost = this.#engine.isProtected(blamed) ? 'none' : null;
    return this.#submit(call, { kind: 'hit', label: parseLabel(label, 'label'), atMost });
  }

  async standing(subject: unknown, options?: unknown): Promise<Standing> {
    return this.#read(this.parse(subject, options));
  }

  async explain(subjectInput: unknown, given?: unknown): Promise<Explanation> {
    const { subject, track, options } = this.parse(subjectInput, given, ['limit']);
    const limit = parseCount(options.limit ?? 20, 'limit', MOST_LISTED);
    await this.#beforeCall(subject, 'read');
    return explain(this.#engine, subject, track, limit);
  }

  async ban(subject: unknown, options: unknown): Promise<Standing> {
    const call = this.parse(subject, options, [...BY_PERSON, 'duration', 'evidence']);
    const duration = parseTerm(call.options.duration, 'duration');
    const evidence = parseEvidence(call.options.evidence ?? NO_EVIDENCE, 'evidence', this.#engine.policy.evidenceBytes);
    return this.#submit(call, { kind: 'ban', ...byPerson(call), duration, evidence });
  }

  async release(subject: unknown, options: unknown): Promise<Standing> {
    const call = this.parse(subject, options, [...BY_PERSON, 'bans']);
    const outcomes = parseFlag(call.options.bans, 'bans') ? OUTCOMES : (['challenge'] as const);
    return this.#submit(call, { kind: 'release', ...byPerson(call), outcomes });
  }

  async clear(subject: unknown, options: unknown): Promise<Standing> {
    const call = this.parse(subject, options, BY_PERSON);
    return this.#submit(call, { kind: 'clear', ...byPerson(call) });
  }

  async reassess(subject: unknown, options?: unknown): Promise<Standing> {
    return this.#submit(this.parse(subject, options), { kind: 'settle' }, true);
  }
}
