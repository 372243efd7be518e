import type { Channel, Sanitized, Screening } from '../ai/conversation-api.ts';
import { cleanerOf } from '../ai/output/cleaner.ts';
import { judge } from '../ai/screening.ts';
import { modeOfControl } from '../ai/settings.ts';
import type { Mode } from '../core/mode.ts';
import { runWhole } from '../text/stage.ts';
import type { CompiledPolicy } from './policy.ts';

/** What a control would do if it were enforced, and the mode that it is in. Nothing is stored, counted or scored. */
type Preview<Result> = Promise<Result & { readonly mode: Mode }>;

export async function previewScreening(policy: CompiledPolicy, text: string, channel: Channel): Preview<Screening> {
  const { screening } = await judge(policy.ai.screen, 'enforce', text, channel);
  return { ...screening, mode: modeOfControl(policy.engine, 'screen') };
}

export async function previewSanitizing(policy: CompiledPolicy, text: string, masking?: boolean): Preview<Sanitized> {
  const { stage, changes } = await cleanerOf(policy.ai, { mode: 'enforce', masking });
  return { value: runWhole(stage(), text), changes, violations: null, mode: modeOfControl(policy.engine, 'output') };
}
