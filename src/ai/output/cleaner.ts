import type { Mode } from '../../core/mode.ts';
import { chain, type Stage } from '../../text/stage.ts';
import { maskerOf } from '../loaded.ts';
import { restoringStage, type Values } from '../placeholders/placeholder.ts';
import type { AiPolicy } from '../settings.ts';
import type { CanaryWatch } from './canary.ts';
import { tooLong } from './limit.ts';

export const WITHHELD = '… The rest of this answer was withheld.';

export interface Cleaning {
  readonly mode: Mode;
  /** Default: the policy's. */
  readonly masking?: boolean;
  readonly canary?: CanaryWatch;
  readonly placeholders?: Values;
}

/** Cleans one answer, which may be many strings. */
export interface Cleaner {
  /** For one string, which in structured output stands in a `field`. */
  stage(field?: string): Stage;
  readonly changes: Record<string, number>;
}

const AS_IT_IS: Stage = { push: (chunk) => chunk, end: () => '' };

function limitTo(maxBytes: number): Stage {
  let bytes = 0;
  return {
    push(chunk) {
      // Half of a pair would count as three bytes, and the limit would depend on the split.
      bytes +=
        Buffer.byteLength(chunk) -
        Number(/^[\udc00-\udfff]/.test(chunk)) -
        Number(/[\ud800-\udbff]/.test(chunk.slice(-1)));
      if (bytes <= maxBytes) return chunk;
      throw tooLong('answer', maxBytes);
    },
    end: () => '',
  };
}

function observing(stage: Stage): Stage {
  return {
    push(chunk) {
      stage.push(chunk);
      return chunk;
    },
    end() {
      stage.end();
      return '';
    },
  };
}

/** The one way in which output is cleaned, streamed or not. It stores nothing. */
export async function cleanerOf(policy: AiPolicy, cleaning: Cleaning): Promise<Cleaner> {
  const { mode, masking = policy.output.masking, canary, placeholders } = cleaning;
  const changes: Record<string, number> = {};
  if (mode === 'off') return { changes, stage: () => AS_IT_IS };
  const count = (kind: string): void => {
    changes[kind] = (changes[kind] ?? 0) + 1;
  };
  const { markupStage } = await import('../markdown/sanitizer.ts');
  const masker = masking ? await maskerOf(policy.masking) : undefined;
  const limit = mode === 'enforce' ? limitTo(policy.output.maxBytes) : undefined;
  return {
    changes,
    stage(field) {
      const rewriting = [
        masker?.stage(({ type }) => {
          count(`pii.${type}`);
          return masker.maskOf(type);
        }, field),
        placeholders?.size ? restoringStage(placeholders) : undefined,
      ].filter((each) => each !== undefined);
      const watches = [limit, canary?.stage(WITHHELD, () => count('canary'))].filter((each) => each !== undefined);
      const stage = chain([...watches, markupStage(policy.output.markup, count, rewriting)]);
      return mode === 'enforce' ? stage : observing(stage);
    },
  };
}
