import { parseDuration } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { parseCount, parseFlag, parseLabel, parseOptions } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import { quoted } from '../../text/printable.ts';
import { parseSchema, type Schema } from '../schema/validator.ts';
import { levelNamed } from './standing.ts';
import type { Tool, ToolContext } from './tool.ts';

/** A tool's definition, checked and with its defaults. */
export interface Guarded {
  readonly name: string;
  readonly description: string | undefined;
  readonly input: Schema | undefined;
  readonly readOnly: boolean;
  readonly local: boolean;
  readonly trusted: boolean;
  readonly destructive: boolean | undefined;
  readonly requires: { readonly state: string; readonly track: string } | undefined;
  /** `per` is in milliseconds. */
  readonly budget: { readonly calls: number; readonly per: number } | undefined;
  readonly ownerKeys: readonly string[] | undefined;
  readonly recipients: readonly string[];
  readonly authorize: Authorize | undefined;
  /** Undefined if another program runs the tool. */
  readonly run: Run | undefined;
}

export interface Runnable extends Guarded {
  readonly run: Run;
}

export type Run = (args: unknown, context: ToolContext) => unknown;
export type Authorize = (context: ToolContext) => boolean | Promise<boolean>;

const TRAITS = ['readOnly', 'local', 'trusted', 'destructive', 'requires', 'budget', 'ownerKeys', 'recipients'];
/** The fields of a definition that are not functions. */
export const DESCRIBED = ['name', 'description', 'input', ...TRAITS];

export function parseFunction<Kind>(value: unknown, field: string): Kind {
  if (typeof value === 'function') return value as Kind;
  throw new InputError(field, `expected a function, not ${quoted(value)}.`);
}

function parseNames(value: unknown, field: string): string[] {
  if (Array.isArray(value)) return value.map((each) => parseLabel(each, field));
  throw new InputError(field, `expected a list of names, not ${quoted(value)}.`);
}

export function parseDescribed(fields: Record<string, unknown>, engine: Engine): Guarded {
  const optional = <Value>(field: string, parse: (value: unknown, field: string) => Value): Value | undefined =>
    fields[field] === undefined ? undefined : parse(fields[field], field);
  return {
    name: parseLabel(fields.name, 'name'),
    description: optional('description', (text, field) => {
      if (typeof text === 'string') return text;
      throw new InputError(field, `expected text, not ${quoted(text)}.`);
    }),
    input: optional('input', parseSchema),
    readOnly: parseFlag(fields.readOnly, 'readOnly'),
    local: parseFlag(fields.local, 'local'),
    trusted: parseFlag(fields.trusted, 'trusted'),
    destructive: optional('destructive', parseFlag),
    requires: optional('requires', (value, field) => {
      const requires = parseOptions(value, field, ['state', 'track']);
      const [state, track] = [parseLabel(requires.state, 'requires.state'), engine.trackNamed(requires.track)];
      levelNamed(track, state);
      return { state, track: track.name };
    }),
    budget: optional('budget', (value, field) => {
      const { calls, per } = parseOptions(value, field, ['calls', 'per']);
      return { calls: parseCount(calls, 'budget.calls', 100_000), per: parseDuration(per, 'budget.per') };
    }),
    ownerKeys: optional('ownerKeys', parseNames),
    recipients: optional('recipients', parseNames) ?? [],
    authorize: undefined,
    run: undefined,
  };
}

function parseDefinition(given: unknown, engine: Engine): Runnable {
  const fields = parseOptions(given, 'tool', [...DESCRIBED, 'authorize', 'run']);
  const { authorize, run } = fields;
  return {
    ...parseDescribed(fields, engine),
    authorize: authorize === undefined ? undefined : parseFunction<Authorize>(authorize, 'authorize').bind(given),
    run: parseFunction<Run>(run, 'run').bind(given),
  };
}

/** The tools that this process holds. A handle has no `run`, so nothing can get round the firewall with it. */
export class Toolbox {
  readonly #byHandle = new WeakMap<Tool, Runnable>();
  /** Approved calls run on the latest definition of a name. */
  readonly byName = new Map<string, Runnable>();

  define(definition: unknown, engine: Engine): Tool {
    const guarded = parseDefinition(definition, engine);
    const handle = Object.freeze({ name: guarded.name, description: guarded.description, input: guarded.input });
    this.#byHandle.set(handle, guarded);
    this.byName.set(guarded.name, guarded);
    return handle;
  }

  behind(handle: Tool): Runnable {
    const guarded = this.#byHandle.get(handle);
    if (guarded) return guarded;
    throw new InputError('tool', `${quoted(handle)} is not a tool of this Wardline.`, 'Make it with ward.ai.tool().');
  }
}
