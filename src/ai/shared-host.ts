import { messageOf, StoreError } from '../core/errors.ts';
import { NO_EVIDENCE } from '../core/evidence.ts';
import { makeSignal } from '../core/signal.ts';
import type { Emitter } from '../engine/emitter.ts';
import type { Engine } from '../engine/engine.ts';
import { storedSecret } from '../engine/secret.ts';
import { Recorder } from './audit/recorder.ts';
import type { AiEvents } from './events.ts';
import type { TextHost } from './host.ts';
import { type Digest, digestWith } from './keys.ts';
import { type CanaryWatch, canaryOf, watchFor } from './output/canary.ts';
import { AI_TRACK, type AiPolicy, detectorOf, modeOfControl } from './settings.ts';

/** What the controls of one runtime share. Its calls need no `this`. */
export class SharedHost implements TextHost {
  readonly engine: Engine;
  readonly recorder: Recorder;
  readonly emit: TextHost['emit'];
  readonly #unfinished = new Set<Promise<unknown>>();
  #policy: AiPolicy;
  #digest: Digest | undefined;
  #canary: CanaryWatch | undefined;

  constructor(engine: Engine, policy: AiPolicy, events: Pick<Emitter<AiEvents>, 'emit'>, secret: string | undefined) {
    this.engine = engine;
    this.recorder = new Recorder(engine);
    this.emit = (name, event) => void events.emit(name, event);
    this.#policy = policy;
    this.#digest = secret === undefined ? undefined : digestWith(secret);
  }

  adopt(policy: AiPolicy): void {
    this.#policy = policy;
  }

  readonly policy = (): AiPolicy => this.#policy;

  readonly modeOf: TextHost['modeOf'] = (control) => modeOfControl(this.engine.policy, control);

  readonly count: TextHost['count'] = (control, tally) => this.recorder.count(control, tally);

  readonly raise: TextHost['raise'] = async (subject, control, finding) => {
    if (subject === null) return;
    const { engine } = this;
    const track = engine.trackNamed(AI_TRACK);
    const at = engine.now();
    const atMost = engine.isProtected(subject) ? 'none' : finding.atMost;
    const signals = [makeSignal({ ...finding, detector: detectorOf(control), atMost }, track, at)];
    await engine
      .submit({ subject, track, at, change: { kind: 'report', signals }, context: NO_EVIDENCE })
      .catch(this.inOutage('A finding of the AI guardrails was not scored.'));
  };

  readonly inOutage: TextHost['inOutage'] = (what) => (cause) => {
    if (!(cause instanceof StoreError)) throw cause;
    this.engine.warn({ code: 'store_unavailable', message: `${what} ${messageOf(cause)}`, cause });
    return undefined;
  };

  readonly digest: TextHost['digest'] = async () => {
    this.#digest ??= await storedSecret(this.engine.store).then(
      digestWith,
      this.inOutage('The secret could not be read.'),
    );
    return this.#digest;
  };

  readonly canary: TextHost['canary'] = async () => {
    const digest = await this.digest();
    this.#canary ??= digest && watchFor(canaryOf(digest));
    return this.#canary;
  };

  readonly later: TextHost['later'] = (work) => {
    const settled = work
      .catch((cause) =>
        this.engine.warn({ code: 'upkeep_failed', message: `An answer was not recorded. ${messageOf(cause)}`, cause }),
      )
      .finally(() => this.#unfinished.delete(settled));
    this.#unfinished.add(settled);
  };

  async flush(): Promise<void> {
    await Promise.all(this.#unfinished);
    await this.recorder.flush();
  }
}
