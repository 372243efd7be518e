import type { Approvals } from '../../ai/approvals/calls.ts';
import type { FirewallFilter, FirewallPage, FirewallQuery } from '../../ai/tools/log.ts';
import type { RemoteTools } from '../../ai/tools/remote-api.ts';
import type { Tool, ToolContext, ToolDefinition } from '../../ai/tools/tool.ts';

export type { Approval, ApprovalStatus, Hold } from '../../ai/approvals/approval.ts';
export type { ApprovalFilter, ApprovalPage, Approvals } from '../../ai/approvals/calls.ts';
export type { ApprovalDecision } from '../../ai/approvals/decide.ts';
export type { FirewallEntry, FirewallPage, FirewallQuery, FirewallRecord } from '../../ai/tools/log.ts';
export type { RemoteTools } from '../../ai/tools/remote-api.ts';
export type * from '../../ai/tools/tool.ts';

/** What the firewall and approvals add to the `ai` option. */
export interface ActingOptions {
  /** Asked before every call, in any mode. Anything but true refuses it, and so does a caller with no subject. */
  readonly authorize?: (context: ToolContext) => boolean | Promise<boolean>;
}

/** What the firewall and approvals add to `ward.ai`. */
export interface ActingCalls {
  /** Puts a tool behind the firewall. From then on, this process runs the approved calls of that name. */
  tool<Args, Result>(definition: ToolDefinition<Args, Result>): Tool<Result>;
  /** Whether a tool always needs approval: by its declaration if it is defined, or else by its name. */
  isDestructive(name: string): boolean;
  readonly approvals: Approvals;
  /** The same checks for tools that another program runs. */
  readonly remoteTools: RemoteTools;
  /** The firewall's log. */
  readonly refusals: {
    list(filter?: FirewallQuery): Promise<FirewallPage>;
    count(filter?: FirewallFilter): Promise<number>;
  };
}
