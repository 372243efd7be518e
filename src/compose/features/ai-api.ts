import type { AuditEntry, AuditFilter, AuditPage } from '../../ai/audit/attempts.ts';
import type { CountOptions, Counts } from '../../ai/audit/counts.ts';
import type { Purge, PurgeOptions } from '../../ai/audit/purge.ts';
import type {
  AnswerOptions,
  AnswerStream,
  Channel,
  Conversation,
  ConversationOptions,
  Sanitized,
  Screening,
} from '../../ai/conversation-api.ts';
import type { Redaction } from '../../ai/redaction.ts';
import type { SubjectInput } from '../../core/subject.ts';
import type { ActingCalls, ActingOptions } from './ai-tools-api.ts';

export type * from '../../ai/conversation-api.ts';
export type { AiEvents } from '../../ai/events.ts';
export type * from './ai-tools-api.ts';
export type { AuditEntry, AuditFilter, AuditPage };

export interface AiOptions {
  /** Your functions for the AI guardrails. */
  readonly ai?: ActingOptions;
}

export interface ScreenOptions {
  /** `tool` is for tool results and retrieved text, for which nobody is scored. Default: `user`. */
  readonly channel?: Channel;
  /** Who wrote it, or for whom it was fetched. */
  readonly subject?: SubjectInput | null;
}

export interface SanitizeOptions {
  /** Whether personal data and keys are masked. Default: the policy's `ai.output.masking`. */
  readonly masking?: boolean;
}

export interface Guardrails extends ActingCalls {
  /** A handle on one user's exchange with a model. Make one for each request; it costs nothing. */
  conversation(options: ConversationOptions): Conversation;
  /** Screens a text outside any conversation. It is audited and scored all the same. */
  screen(text: string, options?: ScreenOptions): Promise<Screening>;
  /** Cleans a text, or every string in structured output, outside any conversation. */
  sanitize<Value>(content: Value, options?: SanitizeOptions & AnswerOptions): Promise<Sanitized<Value>>;
  /** The same for text that arrives in chunks. */
  stream(options?: SanitizeOptions): Promise<AnswerStream>;
  /** Masks personal data and keys, in every mode, and counts nothing. */
  redact(text: string): Promise<Redaction>;
  readonly audit: {
    list(filter?: AuditFilter): Promise<AuditPage>;
    get(id: number): Promise<AuditEntry | null>;
  };
  /** Exact totals of what the controls did, by hour or day. */
  counts(options?: CountOptions): Promise<Counts>;
  /** Anonymises or removes old rows of the guardrails' logs now, and records that. */
  purge(options: PurgeOptions): Promise<Purge>;
}

export interface AiCalls {
  readonly ai: Guardrails;
}
