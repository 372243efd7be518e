import { InputError, StoreError } from '../../core/errors.ts';
import { parseOptions } from '../../core/input.ts';
import { printable } from '../../text/printable.ts';
import type { TextControls } from '../acting.ts';
import type { AiHost, Caller } from '../host.ts';
import type { Provenance } from '../provenance/provenance.ts';
import { checkPlain } from '../schema/plain.ts';
import { violationsOf } from '../schema/violations.ts';
import { admit } from './admission.ts';
import { checkArguments } from './arguments.ts';
import { denialOf } from './authorize.ts';
import { type Authorize, type Guarded, parseFunction, type Run, type Runnable } from './definition.ts';
import { unread, withheld } from './outcomes.ts';
import { contextOf, Passage, type Step } from './passage.ts';
import type { RemoteOutcome } from './remote-api.ts';
import { standingProblem } from './standing.ts';
import type { ToolOutcome } from './tool.ts';

/** `plain` is what is parked, and `value` is what the tool gets: the same after its schema's defaults and transforms. */
interface Arguments {
  readonly plain: unknown;
  readonly value: unknown;
}

/** The one way to a tool: authorise, standing, re-scope, validate, budget, approve, run. */
export class Firewall {
  readonly #host: AiHost;
  readonly #text: TextControls;
  readonly #provenance: Provenance;
  readonly #authorize: Authorize | undefined;

  constructor(host: AiHost, text: TextControls, provenance: Provenance, authorize: Authorize | undefined) {
    this.#host = host;
    this.#text = text;
    this.#provenance = provenance;
    this.#authorize = authorize;
  }

  async call(caller: Caller, tool: Runnable, given: unknown, options: unknown): Promise<ToolOutcome> {
    const { id, run = tool.run } = parseOptions(options, 'options', ['id', 'run']);
    const start = parseFunction<Run>(run, 'run');
    const passage = new Passage(this.#host, this.#provenance, tool, caller);
    const args = await this.#pass(passage, given, id);
    if ('status' in args) return args;

    try {
      return await this.#deliver(passage, await start(args.value, contextOf(tool, caller, null)));
    } catch (error) {
      // Frameworks show a model the error, and a remote service may have written it.
      if (!tool.trusted) await this.#provenance.noteUntrusted(caller, tool.name).catch(() => {});
      throw error;
    }
  }

  /** As `call`, for a tool that the caller runs. */
  async check(caller: Caller, tool: Guarded, given: unknown, id: unknown): Promise<RemoteOutcome> {
    const passage = new Passage(this.#host, this.#provenance, tool, caller);
    const args = await this.#pass(passage, given, id);
    if ('status' in args) return args;
    try {
      // Now, because nothing can make the caller pass the result through `read`.
      if (!tool.trusted) await this.#provenance.noteUntrusted(caller, tool.name);
    } catch (error) {
      const stopped = await passage.inOutage(error, this.#host.modeOf('provenance') === 'enforce');
      if (stopped) return stopped;
    }
    return { status: 'allowed', arguments: args.value };
  }

  /** What the model may see of a result that the caller has got. */
  async forModel(caller: Caller, tool: Guarded, result: unknown): Promise<unknown> {
    return (await this.#deliver(new Passage(this.#host, this.#provenance, tool, caller), result)).forModel;
  }

  /** Gives the arguments to run with, or the outcome of a call that does not run now. */
  async #pass(passage: Passage, given: unknown, id: unknown): Promise<Arguments | ToolOutcome> {
    const callId = id === undefined || id === null || id === '' ? null : printable(String(id), 256);
    const barred = (await this.#checkAuthority(passage)) ?? (await this.#checkStanding(passage));
    if (barred) return barred;
    const args = await this.#prepare(passage, given === undefined ? {} : given);
    if ('status' in args) {
      if (args.status !== 'refused' || args.reason !== 'invalid_arguments') return args;
      // A violation may quote a value that was restored for the tool.
      return { ...args, forModel: await this.#text.hide(passage.caller, args.forModel) };
    }
    const stopped = await admit(passage, args.plain, callId);
    if (!stopped) return args;
    return 'earlierResult' in stopped ? this.#deliver(passage, stopped.earlierResult) : stopped;
  }

  async #checkAuthority(passage: Passage): Step {
    const { tool, caller } = passage;
    const denial = await denialOf(this.#host, this.#authorize, tool, contextOf(tool, caller, null));
    if (!denial) return undefined;
    if (!denial.failed) await passage.score('unauthorized');
    return passage.refuse('unauthorized', denial);
  }

  async #checkStanding(passage: Passage): Step {
    if (this.#host.modeOf('tools') === 'off') return undefined;
    try {
      const detail = await standingProblem(this.#host, passage.tool, passage.caller.subject);
      return detail === undefined ? undefined : await passage.object('standing', { detail });
    } catch (error) {
      return passage.inOutage(error, this.#host.modeOf('tools') === 'enforce');
    }
  }

  async #prepare(passage: Passage, given: unknown): Promise<Arguments | ToolOutcome> {
    const { tool, caller } = passage;
    const isOff = this.#host.modeOf('tools') === 'off';
    const copy = checkPlain(given);
    if (!('value' in copy)) {
      // What cannot be copied can be neither re-scoped nor shown to an approver, so monitoring does not let it by.
      const isUnguarded =
        isOff && this.#host.modeOf('provenance') === 'off' && this.#host.modeOf('approvals') === 'off';
      return isUnguarded ? { plain: null, value: given } : passage.refuse('invalid_arguments', copy);
    }
    let restored: unknown;
    try {
      restored = await this.#text.restore(caller, copy.value);
    } catch (error) {
      if (error instanceof InputError) return passage.refuse('invalid_arguments', { violations: { $: error.message } });
      return passage.refuse('unavailable', { detail: passage.outage(error) });
    }
    if (isOff) return { plain: restored, value: restored };

    const { args, foreign, unowned, validated } = await checkArguments(
      tool,
      caller,
      restored,
      this.#host.policy().tools,
    );
    if (foreign.length > 0) await passage.overwritten(foreign);
    if (unowned.length > 0) {
      const violations = violationsOf(unowned.map((path) => [path, 'is an owner key with no value for this caller']));
      const detail = 'Give the conversation a subject, or the value under "owners".';
      const stopped = await passage.object('no_principal', { violations, detail });
      if (stopped) return stopped;
    }
    if ('value' in validated) return { plain: args, value: validated.value };
    return (await passage.object('invalid_arguments', validated)) ?? { plain: args, value: args };
  }

  async #deliver(passage: Passage, result: unknown): Promise<ToolOutcome> {
    const { name: source, trusted } = passage.tool;
    try {
      const { blocked, content } = await this.#text.read(passage.caller, result, { source, trusted });
      return { status: 'done', result, forModel: blocked ? withheld(String(content)) : content };
    } catch (error) {
      if (error instanceof StoreError) passage.outage(error);
      return { status: 'done', result, forModel: unread(error) };
    }
  }
}
