import type { Mode } from '../core/mode.ts';
import type { SignalFields } from '../core/signal.ts';
import type { Engine } from '../engine/engine.ts';
import type { Tally } from './audit/counts.ts';
import type { Recorder } from './audit/recorder.ts';
import type { AiEvents } from './events.ts';
import type { Digest } from './keys.ts';
import type { CanaryWatch } from './output/canary.ts';
import type { AiPolicy, Control } from './settings.ts';

export type OwnerValue = string | number;

/** On whose behalf, and in which conversation, a model acts. */
export interface Caller {
  readonly conversation: string;
  /** Null for somebody who is not signed in. */
  readonly subject: string | null;
  /** The values of owner keys that the host has given, such as `{ account_id: 7 }`. */
  readonly owners: Readonly<Record<string, OwnerValue>>;
}

/** What the controls share. */
export interface AiHost {
  readonly engine: Engine;
  policy(): AiPolicy;
  /** The weakest of the control's own mode, the `ai` track's and the master switch. */
  modeOf(control: Control): Mode;
  /** Puts a control's finding on the `ai` track. An outage is a warning, not a failure. */
  raise(subject: string | null, control: Control, finding: Omit<SignalFields, 'detector'>): Promise<void>;
  /** Adds to the hourly totals, as `control.kind`. It never fails. */
  count(control: Control, tally: Tally): void;
  emit<Name extends keyof AiEvents>(name: Name, event: AiEvents[Name]): void;
}

/** What the controls on text need besides. They go on deciding while the store is down. */
export interface TextHost extends AiHost {
  readonly recorder: Recorder;
  /** Undefined in an outage, if the secret has not been read before. */
  digest(): Promise<Digest | undefined>;
  canary(): Promise<CanaryWatch | undefined>;
  /** For `catch`: turns a failure of the store into a warning. */
  inOutage(what: string): (cause: unknown) => undefined;
  /** Work that nobody waits for, except `flush` and `close`. */
  later(work: Promise<unknown>): void;
}
