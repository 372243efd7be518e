import type { SubjectInput } from '../core/subject.ts';
import type { OwnerValue } from './host.ts';
import type { CallOptions, JsonSchema, StandardSchema, Tool, ToolOutcome } from './tools/tool.ts';

export type Channel = 'user' | 'tool';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Screening {
  readonly blocked: boolean;
  /** In `monitor` mode: it would have been blocked. */
  readonly observed: boolean;
  /** The rule that matched, such as `override_instructions` or `too_long`. */
  readonly ruleId: string | null;
  /** Where, as UTF-16 offsets into the text as it was given. */
  readonly span: Span | null;
  /** What to answer in place of the model, if it is blocked. */
  readonly refusal: string | null;
  readonly rulesetVersion: string;
  /** Patterns that could not be run. */
  readonly erroredRules: readonly string[];
  /** The store failed, so this attempt is not on record. */
  readonly degraded: boolean;
}

export interface Prompt extends Screening {
  /** What to give the model: with placeholders if masking is reversible, and a short notice if it is blocked. */
  readonly text: string;
}

export interface Reading<Value = string> extends Screening {
  /** What to give the model: with placeholders if masking is reversible, and a short notice if it is blocked. */
  readonly content: Value | string;
}

export interface Sanitized<Value = string> {
  readonly value: Value;
  /** What was changed, or would have been in `monitor` mode, by kind. */
  readonly changes: Readonly<Record<string, number>>;
  /** Where it breaks the `schema`, by path; null if it does not. */
  readonly violations: Readonly<Record<string, string>> | null;
}

export interface AnswerOptions {
  /** What structured output must look like. */
  readonly schema?: StandardSchema | JsonSchema;
  /** Whether a field that the schema does not declare is a violation. Default: false. */
  readonly rejectUnknown?: boolean;
}

export interface ConversationOptions {
  /** Yours to choose, and the same on every turn. */
  readonly id: string | number;
  /** Who is signed in. */
  readonly subject?: SubjectInput | null;
  /** The values of owner keys, such as `{ account_id: 7 }`. */
  readonly owners?: Readonly<Record<string, OwnerValue>>;
}

export interface ReadOptions {
  /** Where it came from, such as a tool's name or a URL. Approvers see it. */
  readonly source?: string;
  /** Nobody outside can have written it, so it does not mark the conversation. It is still screened. */
  readonly trusted?: boolean;
  /** It is being sent to the model again. It is judged as before, but not audited. */
  readonly earlier?: boolean;
}

/** A streamed answer. `push` gives what is safe to show so far, and `end` the rest. */
export interface AnswerStream {
  push(chunk: string): string;
  end(): string;
  /** Does both for a source of chunks. */
  through(source: AsyncIterable<string> | Iterable<string>): AsyncIterable<string>;
}

/** One user's exchange with a model. It is a light handle: what must outlive a turn is in the store. */
export interface Conversation {
  readonly id: string;
  readonly subject: string | null;
  /** Screens what the user wrote. With `earlier`, it is history: judged as before, but neither audited nor scored. */
  prompt(text: string, options?: { readonly earlier?: boolean }): Promise<Prompt>;
  /** Screens retrieved text, or any JSON, and remembers that the conversation has read it. Nobody is scored. */
  read<Value>(content: Value, options?: ReadOptions): Promise<Reading<Value>>;
  /** Puts placeholders back into an earlier answer that is sent to the model again. It does nothing else. */
  hide<Value>(content: Value): Promise<Value>;
  /** Authorises, re-scopes, validates, holds for approval if need be, runs, and reads the result. */
  call<Result>(tool: Tool<Result>, args: unknown, options?: CallOptions): Promise<ToolOutcome<Result>>;
  /** Gives a system prompt with a canary, so that an answer which repeats it is caught. */
  system(text: string): Promise<string>;
  /** Cleans an answer, or every string in structured output, and restores placeholders. */
  answer<Value>(content: Value, options?: AnswerOptions): Promise<Sanitized<Value>>;
  /** The same for an answer that arrives in chunks. */
  stream(): Promise<AnswerStream>;
}
