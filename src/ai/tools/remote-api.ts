import type { Json } from '../../core/evidence.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import type { Approval } from '../approvals/approval.ts';
import type { ConversationOptions } from '../conversation-api.ts';
import type { Paging } from './listing.ts';
import type { JsonSchema, ToolOutcome, ToolTraits } from './tool.ts';

/** A tool as plain JSON, of up to 64 KiB. */
export interface ToolDescription extends Omit<ToolTraits, 'authorize'> {
  readonly name: string;
  readonly description?: string;
  readonly input?: JsonSchema;
}

export interface RemoteRequest {
  readonly tool: ToolDescription;
  readonly arguments?: unknown;
  /** The model's id for the call. The same call sent again is not parked twice. */
  readonly callId?: string;
}

/** It is `done` only if the same `callId` has already run on approval. */
export type RemoteOutcome = ToolOutcome | { readonly status: 'allowed'; readonly arguments: unknown };

/** A held call, without its arguments or why it was held. */
export type RemoteCall = Pick<Approval, 'id' | 'status' | 'tool' | 'subject' | 'conversation' | 'callId'>;

export interface TakenCall extends RemoteCall {
  readonly arguments: Json;
}

/** The firewall for tools that another program runs. An id that is not such a call's is `not_found`. */
export interface RemoteTools {
  /** Does all that a conversation's `call` does before it runs a tool. The result of an allowed call goes to `read`. */
  check(conversation: ConversationOptions, request: RemoteRequest): Promise<RemoteOutcome>;
  /** With `wait`, gives it once it is no longer pending, or as it is after that long. */
  get(id: string, options?: { readonly wait?: Duration }): Promise<RemoteCall>;
  /** The calls that wait to be taken, newest first. */
  approved(
    filter?: Paging & { readonly tool?: string },
  ): Promise<{ readonly items: RemoteCall[]; readonly next: string | null }>;
  /**
   * Checks an approved call again and hands it out, once. Anything else is a `conflict`. With no `finish` after
   * `within`, it is shown as interrupted. Default: `5m`.
   */
  take(id: string, options?: { readonly within?: Duration }): Promise<TakenCall>;
  /** Records how a call that was taken has ended, and screens that for the model. */
  finish(
    id: string,
    end: { readonly result?: unknown; readonly error?: string },
  ): Promise<RemoteCall & { readonly forModel: unknown }>;
}
