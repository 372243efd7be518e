import { InputError, messageOf } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import { parseSignal, type Signal, type SignalInput } from '../core/signal.ts';
import { modeOf, type Track } from '../core/track.ts';
import { suggestion } from '../text/nearest.ts';
import { printable, quoted } from '../text/printable.ts';
import type { Engine } from './engine.ts';

export interface DetectorInput {
  readonly subject: string;
  readonly track: string;
  /** What the caller of `detect` passed, untouched. */
  readonly context: Readonly<Record<string, unknown>>;
  /** This detector's `options` in the policy. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The type defaults to the detector's name. */
export type DetectedSignal = Omit<SignalInput, 'type' | 'detector'> & { readonly type?: SignalInput['type'] };
type Nothing = undefined | null | false;
type Detected = DetectedSignal | Nothing | readonly (DetectedSignal | Nothing)[];

/** Looks at a subject and a context, and gives nothing, a signal or several. */
export type Detector = (input: DetectorInput) => Detected | Promise<Detected>;

export interface ConfiguredDetector {
  readonly name: string;
  /** Undefined until the host registers it. */
  readonly detect: Detector | undefined;
  readonly options: DetectorInput['options'];
}

export interface Selection {
  readonly only: string | undefined;
  readonly skip: readonly string[];
  readonly extra: ReadonlyMap<string, Detector>;
}

/** The policy's detectors, and those that the host registers while running. */
export class Detectors {
  readonly #engine: Engine;
  readonly #added = new Set<{ track: string; name: string; detect: Detector }>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Returns a function that removes it again. */
  add(track: Track, name: string, detect: Detector): () => void {
    const added = { track: track.name, name, detect };
    this.#added.add(added);
    return () => this.#added.delete(added);
  }

  #choose(track: Track, { only, skip, extra }: Selection): ConfiguredDetector[] {
    const known = new Map(this.#engine.policy.detectors.get(track.name)?.map((detector) => [detector.name, detector]));
    const added = [...this.#added].filter((detector) => detector.track === track.name);
    for (const [name, detect] of [...added.map(({ name, detect }) => [name, detect] as const), ...extra]) {
      known.set(name, { name, detect, options: known.get(name)?.options ?? {} });
    }
    const runnable = [...known.values()].filter(({ detect }) => detect);
    const names = runnable.map(({ name }) => name);
    for (const [field, name] of [['only', only], ...skip.map((skipped) => ['skip', skipped])]) {
      if (name === undefined || names.includes(name)) continue;
      throw new InputError(
        field ?? '',
        `${quoted(name)} is no detector of the track ${track.name}.`,
        suggestion(name, names),
      );
    }
    return runnable.filter(
      ({ name }) => (only ?? name) === name && !skip.includes(name) && modeOf(track, name) !== 'off',
    );
  }

  /** A detector that fails costs its own signals, not the others' and not the host's operation. */
  async run(subject: string, track: Track, context: DetectorInput['context'], selection: Selection): Promise<Signal[]> {
    const { now, policy, warn } = this.#engine;
    const results = this.#choose(track, selection).map(async ({ name, detect, options }) => {
      try {
        const detected = await detect?.({ subject, track: track.name, context, options });
        return [detected]
          .flat()
          .filter(Boolean)
          .map((signal) => (isRecord(signal) ? { type: name, ...signal, detector: name } : signal))
          .map((signal) => parseSignal(signal, track, now(), policy.evidenceBytes));
      } catch (cause) {
        warn({
          code: 'detector_failed',
          message: `The detector ${name} failed: ${printable(messageOf(cause), 500)}`,
          cause,
        });
        return [];
      }
    });
    return (await Promise.all(results)).flat();
  }
}
