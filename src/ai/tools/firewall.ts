import { InputError } from '../../core/errors.ts';
import { parseOptions } from '../../core/input.ts';
import { printable } from '../../text/printable.ts';
import type { TextControls } from '../acting.ts';
import { type Approval, type Hold, isOpen } from '../approvals/approval.ts';
import { destructiveHold } from '../approvals/destructive.ts';
import { park } from '../approvals/park.ts';
import type { AiHost, Caller } from '../host.ts';
import type { Provenance } from '../provenance/provenance.ts';
import { checkPlain } from '../schema/plain.ts';
import { violationsOf } from '../schema/violations.ts';
import { checkArguments } from './arguments.ts';
import { denialOf } from './authorize.ts';
import { payerOf, spend } from './budget.ts';
import { type Authorize, type Guarded, parseFunction } from './definition.ts';
import { held, refused, withheld } from './outcomes.ts';
import { contextOf, Passage } from './passage.ts';
import { standingProblem } from './standing.ts';
import type { ToolOutcome } from './tool.ts';

/** `plain` is what is parked, and `value` is what the tool gets: the same after its schema's defaults and transforms. */
interface Arguments {
  readonly plain: unknown;
  readonly value: unknown;
}

/** Undefined lets the call go on to the next step. */
type Step = Promise<ToolOutcome | undefined>;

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

  async call(caller: Caller, tool: Guarded, given: unknown, options: unknown): Promise<ToolOutcome> {
    const { id, run = tool.run } = parseOptions(options, 'options', ['id', 'run']);
    const start = parseFunction<Guarded['run']>(run, 'run');
    const callId = id === undefined || id === null || id === '' ? null : printable(String(id), 256);
    const passage = new Passage(this.#host, this.#provenance, tool, caller);

    const barred = (await this.#checkAuthority(passage)) ?? (await this.#checkStanding(passage));
    if (barred) return barred;
    const args = await this.#prepare(passage, given === undefined ? {} : given);
    if ('status' in args) return args;
    const stopped = await this.#admit(passage, args, callId);
    if (stopped) return stopped;

    try {
      return await this.#deliver(passage, await start(args.value, contextOf(tool, caller, null)));
    } catch (error) {
      // Frameworks show a model the error, and a remote service may have written it.
      if (!tool.trusted) await this.#provenance.noteUntrusted(caller, tool.name).catch(() => {});
      throw error;
    }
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
      return this.#inOutage(passage, error, this.#host.modeOf('tools') === 'enforce');
    }
  }

  async #inOutage(passage: Passage, error: unknown, isEnforcing: boolean): Step {
    const detail = passage.outage(error);
    const refuses = isEnforcing && this.#host.policy().tools.onOutage === 'refuse';
    return refuses ? passage.refuse('unavailable', { detail }) : undefined;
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

  /** The budget and the approval, which for a parked call are one transaction. */
  async #admit(passage: Passage, { plain }: Arguments, callId: string | null): Step {
    const { tool, caller } = passage;
    const { modeOf, policy } = this.#host;
    const [provenance, approvals] = [modeOf('provenance'), modeOf('approvals')];
    const destructive = approvals === 'off' ? undefined : destructiveHold(tool.name, tool, policy().approvals);
    let untrusted: Hold | undefined;
    try {
      if (provenance !== 'off') untrusted = await this.#provenance.holdOf(caller, tool, plain);
    } catch (error) {
      const stopped = await this.#inOutage(passage, error, provenance === 'enforce');
      if (stopped) return stopped;
      if (!(tool.readOnly && tool.local)) untrusted = { kind: 'untrusted', reason: 'The store was down.', sources: [] };
    }
    const holds = [destructive, untrusted].filter((hold) => hold !== undefined);
    const mustWait = (destructive && approvals === 'enforce') || (untrusted && provenance === 'enforce');
    const detail = holds.map(({ reason }) => reason).join(' ');

    if (mustWait && approvals !== 'off') return this.#hold(passage, plain, holds, callId);
    if (mustWait && policy().approvals.fallback === 'deny') return passage.refuse('approvals_off', { detail });
    const stopped = await this.#spend(passage);
    if (!stopped && holds.length > 0) await passage.record('approval_needed', false, { detail });
    return stopped;
  }

  async #spend(passage: Passage): Step {
    const { tool, caller } = passage;
    const { engine } = this.#host;
    const mode = this.#host.modeOf('tools');
    if (!tool.budget || mode === 'off') return undefined;
    try {
      const isSpent = await engine.store.transaction(async (transaction) => {
        await transaction.lock([payerOf(caller)]);
        return spend(transaction, tool, caller, engine.now());
      });
      return isSpent ? undefined : await this.#overBudget(passage);
    } catch (error) {
      return this.#inOutage(passage, error, mode === 'enforce');
    }
  }

  async #overBudget(passage: Passage): Step {
    await passage.score('budget');
    return passage.object('budget');
  }

  async #hold(passage: Passage, args: unknown, holds: readonly Hold[], callId: string | null): Step {
    const { tool, caller } = passage;
    try {
      const { approval, isNew, overBudget } = await park(this.#host, { tool, caller, args, holds, callId });
      if (isNew && approval) this.#host.emit('approvalRequested', approval);
      const stopped = overBudget && (await this.#overBudget(passage));
      if (stopped) return stopped;
      return await (approval ? this.#answerFor(passage, approval) : passage.refuse('too_many_pending'));
    } catch (error) {
      const detail = passage.outage(error);
      if (this.#host.policy().approvals.onOutage === 'refuse') return passage.refuse('unavailable', { detail });
      await passage.record('unavailable', false, { detail });
      return undefined;
    }
  }

  async #answerFor(passage: Passage, { id, tool, status, expiresAt, result }: Approval): Promise<ToolOutcome> {
    if (isOpen(status)) return held(tool, id, expiresAt);
    if (status === 'done') return this.#deliver(passage, result);
    return refused(tool, status === 'rejected' ? 'rejected' : 'already_tried');
  }

  async #deliver(passage: Passage, result: unknown): Promise<ToolOutcome> {
    const { name: source, trusted } = passage.tool;
    try {
      return { status: 'done', result, forModel: await this.#text.read(passage.caller, result, { source, trusted }) };
    } catch (error) {
      // The tool has had its effect, so a rejection would invite a second run.
      if (error instanceof InputError) return { status: 'done', result, forModel: withheld(error.message) };
      passage.outage(error);
      return { status: 'done', result, forModel: withheld('The store that its checks need is down.') };
    }
  }
}
