import type { Attempt } from './audit/attempts.ts';
import type { Tally } from './audit/counts.ts';
import type { ToolEvents } from './tools/events.ts';

export interface AiEvents extends ToolEvents {
  /** A prompt or a tool result was blocked, or would have been. Its text is in the form that the audit keeps. */
  injection: Attempt;
  /** Once for each answer that was changed, or would have been. */
  outputCleaned: {
    readonly subject: string | null;
    readonly conversation: string | null;
    readonly changes: Tally;
    readonly enforced: boolean;
    readonly at: number;
  };
}
