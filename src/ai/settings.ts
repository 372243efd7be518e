import type { Mode } from '../core/mode.ts';
import { mode, section, setting } from '../engine/policy/fields.ts';
import { declareMode, type PolicyPlace } from '../engine/policy/place.ts';
import { ACTING_SHAPE, type ActingPolicy, type ActingSettings, compileActingPolicy } from './tools/settings.ts';

export const AI_TRACK = 'ai';
export const CONTROLS = ['screen', 'tools', 'provenance', 'approvals', 'output'] as const;
export type Control = (typeof CONTROLS)[number];

/** The name under which a control's signals stand on the ledger. */
export const detectorOf = (control: Control): string => `ai_${control}`;

export interface AiSettings extends ActingSettings {
  readonly screen?: { readonly mode?: Mode };
  readonly output?: { readonly mode?: Mode };
}

export interface AiPolicy extends ActingPolicy {}

export const AI_SCHEMA = section({
  screen: setting(section({ mode: setting(mode, 'Default: enforce.') }), 'Screening of prompts and tool results.'),
  ...ACTING_SHAPE,
  output: setting(section({ mode: setting(mode, 'Default: enforce.') }), "Cleaning of the model's answers."),
});

export function compileAiPolicy(settings: AiSettings, place: PolicyPlace): AiPolicy {
  for (const control of CONTROLS) declareMode(place, detectorOf(control), settings[control]?.mode ?? 'enforce');
  return { ...compileActingPolicy(settings, place) };
}
