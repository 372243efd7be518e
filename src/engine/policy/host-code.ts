import type { Decay } from '../../core/decay.ts';
import { parseDuration } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { isRecord, parseOptions } from '../../core/input.ts';
import type { RuleInput } from '../../core/rule.ts';
import { quoted } from '../../text/printable.ts';
import type { Detector } from '../detectors.ts';
import { type Action, type ActionHandler, actionsOfHooks, HOOK_NAMES, type Hooks } from '../outbox/actions.ts';
import type { Duration } from './settings.ts';

/** A curve of the host's own. */
export interface CustomDecay {
  /** What is left of `points` after `age` milliseconds. It must be pure. */
  remaining(points: number, age: number): number;
  /** After this nothing is left. Default: it never ends. Reading a score costs a call for each signal this young. */
  readonly lifetime?: Duration;
}

/** The functions that a policy refers to by name. */
export interface HostCodeOptions<State extends string = string> {
  /** Called by the built-in `restrict` and `ban` actions, and when they are undone. */
  readonly hooks?: Hooks<State>;
  /** For a track's `actions`: a function to run on entering a state, or `{ enter, leave }`. */
  readonly actions?: Readonly<Record<string, ActionHandler<State> | Action<State>>>;
  /** Run by `detect`, on the tracks that list them, or on `default` if none does. */
  readonly detectors?: Readonly<Record<string, Detector>>;
  readonly decays?: Readonly<Record<string, CustomDecay>>;
  /** For a rule's `test`. It must be pure and quick, and may be asked twice about one signal. */
  readonly tests?: Readonly<Record<string, (input: RuleInput) => boolean>>;
}

export interface HostCode {
  readonly actions: ReadonlyMap<string, Action>;
  readonly detectors: ReadonlyMap<string, Detector>;
  readonly decays: ReadonlyMap<string, Decay>;
  readonly tests: ReadonlyMap<string, (input: RuleInput) => boolean>;
}

export function expectFunction<Given>(value: Given, field: string): Given {
  if (typeof value !== 'function') throw new InputError(field, `expected a function, not ${quoted(value)}.`);
  return value;
}

export function parseNamed<Given, Parsed>(
  values: Readonly<Record<string, Given>> | undefined,
  field: string,
  parse: (value: Given, field: string) => Parsed,
): Map<string, Parsed> {
  if (values !== undefined && !isRecord(values))
    throw new InputError(field, `expected an object, not ${quoted(values)}.`);
  return new Map(Object.entries(values ?? {}).map(([name, value]) => [name, parse(value, `${field}.${name}`)]));
}

function expectFunctions<Given extends object>(value: Given, field: string, names: readonly string[]): Given {
  for (const [name, handler] of Object.entries(parseOptions(value ?? null, field, names))) {
    if (handler !== undefined) expectFunction(handler, `${field}.${name}`);
  }
  return value;
}

function parseDecay(decay: CustomDecay, field: string): Decay {
  parseOptions(decay ?? null, field, ['remaining', 'lifetime']);
  const lifetime = decay.lifetime === undefined ? null : parseDuration(decay.lifetime, `${field}.lifetime`);
  return { kind: 'custom', lifetime, remaining: expectFunction(decay.remaining, `${field}.remaining`) };
}

export function parseHostCode({ hooks = {}, actions, detectors, decays, tests }: HostCodeOptions): HostCode {
  const ownActions = parseNamed(actions, 'actions', (action, field) =>
    typeof action === 'function' ? { enter: action } : expectFunctions(action, field, ['enter', 'leave']),
  );
  return {
    actions: new Map([...actionsOfHooks(expectFunctions(hooks, 'hooks', HOOK_NAMES)), ...ownActions]),
    detectors: parseNamed(detectors, 'detectors', expectFunction),
    decays: parseNamed(decays, 'decays', parseDecay),
    tests: parseNamed(tests, 'tests', expectFunction),
  };
}
