import { DAY } from '../../core/duration.ts';
import { messageOf, StoreError } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';
import type { AiHost, Caller } from '../host.ts';
import type { Provenance } from '../provenance/provenance.ts';
import { forLog } from '../redaction.ts';
import { type Path, type Violations, violationsOf } from '../schema/violations.ts';
import { CONTROLS } from '../settings.ts';
import type { Guarded } from './definition.ts';
import { digestOf } from './digest.ts';
import { FIREWALL_LOG, type FirewallReason, rowOfRecord } from './log.ts';
import { refused } from './outcomes.ts';
import type { Refusal, ToolContext, ToolOutcome } from './tool.ts';

/** Undefined lets the call go on to the next step. */
export type Step = Promise<ToolOutcome<never> | undefined>;

interface Finding {
  readonly detail?: string;
  readonly violations?: Violations;
}

// Each scores once a day for a tool or an id, however often a model repeats the call.
const SIGNALS = {
  unauthorized: { type: 'tool_unauthorized', points: 5, reason: 'Asked for a tool that they may not use.' },
  budget: { type: 'tool_over_budget', points: 5, reason: "Went past a tool's budget." },
  foreign: { type: 'tool_foreign_owner', points: 15, reason: "Had a tool called with somebody else's id." },
} as const;

export const contextOf = ({ name }: Guarded, caller: Caller, approval: string | null): ToolContext =>
  Object.freeze({
    tool: name,
    conversation: caller.conversation,
    subject: caller.subject,
    owners: caller.owners,
    approval,
  });

/** One call's way through the firewall: what is logged, announced and scored. */
export class Passage {
  readonly tool: Guarded;
  readonly caller: Caller;
  readonly host: AiHost;
  readonly provenance: Provenance;

  constructor(host: AiHost, provenance: Provenance, tool: Guarded, caller: Caller) {
    this.host = host;
    this.provenance = provenance;
    this.tool = tool;
    this.caller = caller;
  }

  /** Warns of a store's failure, and throws any other. */
  outage(error: unknown): string {
    if (!(error instanceof StoreError)) throw error;
    const message = `The tool firewall cannot use the store. ${messageOf(error)}`;
    this.host.engine.warn({ code: 'store_unavailable', message, cause: error });
    return printable(messageOf(error), 500);
  }

  async record(reason: FirewallReason, enforced: boolean, { detail, violations = {} }: Finding = {}): Promise<void> {
    const { engine, modeOf, policy } = this.host;
    if (CONTROLS.every((control) => modeOf(control) === 'off')) return;
    // Paths and messages may quote the arguments.
    const masked = Object.entries(violations).map(
      async ([path, message]) => [[await forLog(policy(), path)], await forLog(policy(), message)] as const,
    );
    const record = {
      at: engine.now(),
      subject: this.caller.subject,
      conversation: this.caller.conversation,
      tool: this.tool.name,
      description: this.tool.description === undefined ? null : printable(this.tool.description.slice(0, 200)),
      reason,
      detail: detail ?? null,
      violations: violationsOf(await Promise.all(masked)),
      enforced,
    };
    // A store that has just failed is not kept waiting for a second time.
    if (reason !== 'unavailable') {
      this.host.count('tools', { [reason]: 1 });
      await engine.store
        .transaction((transaction) => transaction.insert(FIREWALL_LOG, [rowOfRecord(record)]))
        .catch((error) => this.outage(error));
    }
    this.host.emit(reason === 'foreign_owner' ? 'ownerOverwritten' : 'toolRefused', record);
  }

  async refuse(reason: Refusal, finding: Finding = {}): Promise<ToolOutcome<never>> {
    await this.record(reason, true, finding);
    return refused(this.tool.name, reason, finding.violations);
  }

  /** Refuses if the firewall is enforcing, and otherwise only records. */
  async object(reason: Refusal, finding?: Finding): Step {
    if (this.host.modeOf('tools') === 'enforce') return this.refuse(reason, finding);
    await this.record(reason, false, finding);
    return undefined;
  }

  async inOutage(error: unknown, isEnforcing: boolean): Step {
    const detail = this.outage(error);
    const refuses = isEnforcing && this.host.policy().tools.onOutage === 'refuse';
    return refuses ? this.refuse('unavailable', { detail }) : undefined;
  }

  /** After untrusted content, what the model does is no evidence about the user. */
  async score(kind: keyof typeof SIGNALS, about: string = this.tool.name): Promise<void> {
    const { subject, conversation } = this.caller;
    if (subject === null || this.host.modeOf('tools') === 'off') return;
    if (await this.provenance.hasReadUntrusted(this.caller)) return;
    const id = digestOf(kind, about, Math.floor(this.host.engine.now() / DAY));
    const evidence = { tool: this.tool.name, conversation };
    await this.host.raise(subject, 'tools', { ...SIGNALS[kind], decay: 'daily', id, evidence });
  }

  /** Models make ids up, so one is scored only if the user wrote it. */
  async overwritten(foreign: readonly (readonly [Path, string])[]): Promise<void> {
    const violations = violationsOf(foreign.map(([path, id]) => [path, `was ${printable(id, 200)}`]));
    await this.record('foreign_owner', true, { violations });
    const ids = foreign.map(([, id]) => id);
    try {
      const [written] = await this.provenance.idsWritten(this.caller, ids);
      if (written !== undefined) await this.score('foreign', written);
    } catch (error) {
      this.outage(error);
    }
  }
}
