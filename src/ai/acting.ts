import type { Reading } from './conversation-api.ts';
import type { Caller } from './host.ts';
import type { CallOptions, Tool, ToolOutcome } from './tools/tool.ts';

/** What the tool firewall needs from the controls on text. */
export interface TextControls {
  /** Puts masked values back into a model's arguments, which must already be plain JSON. */
  restore(caller: Caller, args: unknown): Promise<unknown>;
  /** Screens a tool's result, marks the conversation unless it is trusted, and gives what the model may see. */
  read(
    caller: Caller,
    result: unknown,
    origin: { readonly source: string; readonly trusted: boolean },
  ): Promise<Reading<unknown>>;
  /** Puts placeholders for personal data in a text for the model, if masking is reversible. */
  hide(caller: Caller, text: string): Promise<string>;
}

/** What a conversation needs from the tool firewall. */
export interface Acting {
  call<Result>(caller: Caller, tool: Tool<Result>, args: unknown, options?: CallOptions): Promise<ToolOutcome<Result>>;
  /** Resolves once the mark is durable. It is called again for the same content when history is sent anew. */
  noteUntrusted(caller: Caller, source: string): Promise<void>;
  /** Remembers the recipients and URLs in a prompt that was let through. */
  noteOwnWords(caller: Caller, text: string): Promise<void>;
  hasReadUntrusted(caller: Caller): Promise<boolean>;
}
