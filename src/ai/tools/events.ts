import type { Approval } from '../approvals/approval.ts';
import type { FirewallRecord } from './log.ts';

export interface ToolEvents {
  /** The firewall refused a call. If `enforced` is false, it would have refused or held it. */
  toolRefused: FirewallRecord;
  /** A model named somebody else's id, and the caller's own was put in its place. */
  ownerOverwritten: FirewallRecord;
  /** A call was parked. */
  approvalRequested: Approval;
  /** It was approved or rejected through this process. */
  approvalDecided: Approval;
  /** It ran, or never will. One process that holds the tool hears of it, wherever it was decided. */
  approvalEnded: Approval;
}
