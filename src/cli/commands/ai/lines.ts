import { CHANNELS } from '../../../ai/audit/attempts.ts';
import { parseText } from '../../../ai/output/answers.ts';
import { cleanerOf } from '../../../ai/output/cleaner.ts';
import { redact } from '../../../ai/redaction.ts';
import { judge } from '../../../ai/screening.ts';
import { type AiPolicy, type Control, modeOfControl } from '../../../ai/settings.ts';
import { parseChoice } from '../../../core/input.ts';
import type { Mode } from '../../../core/mode.ts';
import { runWhole } from '../../../text/stage.ts';
import { answerJsonLines } from '../../json-lines.ts';
import { loadPolicy } from '../../load-policy.ts';
import { jsonOf } from '../../output.ts';
import type { TextFlags } from './text-input.ts';

interface Line {
  readonly text: string;
  readonly record: Record<string, unknown>;
  readonly policy: AiPolicy;
  modeOf(control: Control): Mode;
}

async function answerEach(
  files: readonly string[],
  flags: TextFlags,
  answer: (line: Line) => Promise<object>,
): Promise<void> {
  const { ai: policy, engine } = await loadPolicy(flags.policy);
  const modeOf = (control: Control): Mode => modeOfControl(engine, control);
  await answerJsonLines(files, async (record) => {
    const result = await answer({ text: parseText(record.text, 'text'), record, policy, modeOf });
    return `${jsonOf({ id: record.id ?? null, ...result })}\n`;
  });
}

export const screenLines = (files: readonly string[], flags: TextFlags & { readonly channel: string }): Promise<void> =>
  answerEach(files, flags, async ({ text, record, policy, modeOf }) => {
    const channel = parseChoice(record.channel ?? flags.channel, 'channel', CHANNELS);
    const { blocked, ruleId, span } = (await judge(policy.screen, modeOf('screen'), text, channel)).screening;
    return { blocked, ruleId, span };
  });

export const sanitizeLines = (files: readonly string[], flags: TextFlags, masking?: boolean): Promise<void> =>
  answerEach(files, flags, async ({ text, policy, modeOf }) => {
    const { stage, changes } = await cleanerOf(policy, { mode: modeOf('output'), masking });
    return { text: runWhole(stage(), text), changes };
  });

export const redactLines = (files: readonly string[], flags: TextFlags): Promise<void> =>
  answerEach(files, flags, ({ text, policy }) => redact(policy, text));
