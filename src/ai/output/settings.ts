import * as z from 'zod/mini';
import type { Mode } from '../../core/mode.ts';
import { mode, section, setting, whole } from '../../engine/policy/fields.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { Preset } from '../../engine/policy/settings.ts';
import { compileMarkupPolicy, MARKUP_SHAPE, type MarkupPolicy, type MarkupSettings } from '../markdown/settings.ts';

const MIB = 1024 * 1024;

export interface OutputSettings extends MarkupSettings {
  readonly mode?: Mode;
  /** Whether personal data and keys in an answer are masked. Default: true. */
  readonly masking?: boolean;
  /** Whether the strings in a tool call's arguments are cleaned too. Default: false. */
  readonly toolCalls?: boolean;
  /** A longer answer is an error. Default: 1,048,576. */
  readonly maxBytes?: number;
}

export interface OutputPolicy {
  readonly markup: MarkupPolicy;
  readonly masking: boolean;
  readonly toolCalls: boolean;
  readonly maxBytes: number;
}

export const OUTPUT_SCHEMA = section({
  mode: setting(mode, 'In monitor mode, changes are counted but not made.'),
  ...MARKUP_SHAPE,
  masking: setting(z.boolean(), 'Whether personal data and keys in an answer are masked.'),
  toolCalls: setting(z.boolean(), "Whether the strings in a tool call's arguments are cleaned too."),
  maxBytes: setting(whole(1024, 64 * MIB), 'A longer answer is an error.'),
});

export function compileOutputPolicy(settings: OutputSettings, mistakes: Mistakes, preset: Preset): OutputPolicy {
  const { masking = true, toolCalls = false, maxBytes = MIB } = settings;
  return { markup: compileMarkupPolicy(settings, mistakes, preset), masking, toolCalls, maxBytes };
}
