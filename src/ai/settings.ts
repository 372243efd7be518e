import type { Mode } from '../core/mode.ts';
import { modeOf, type Track } from '../core/track.ts';
import type { EnginePolicy } from '../engine/policy/compile.ts';
import { section, setting } from '../engine/policy/fields.ts';
import { declareMode, type PolicyPlace } from '../engine/policy/place.ts';
import type { Preset } from '../engine/policy/settings.ts';
import { AUDIT_SCHEMA, type AuditPolicy, type AuditSettings, compileAuditPolicy } from './audit/settings.ts';
import { COMPATIBLE_SCHEMA, type CompatibleSettings, withDelimited } from './compatible.ts';
import { compileMaskingPolicy, MASKING_SCHEMA, type MaskingPolicy, type MaskingSettings } from './masking/settings.ts';
import { compileOutputPolicy, OUTPUT_SCHEMA, type OutputPolicy, type OutputSettings } from './output/settings.ts';
import { compileScreenPolicy, SCREEN_SCHEMA, type ScreenPolicy, type ScreenSettings } from './screen/settings.ts';
import { SWITCHES_SCHEMA, type Switches, switched } from './switches.ts';
import { ACTING_SHAPE, type ActingPolicy, type ActingSettings, compileActingPolicy } from './tools/settings.ts';

export const AI_TRACK = 'ai';
export const CONTROLS = ['screen', 'tools', 'provenance', 'approvals', 'output'] as const;
export type Control = (typeof CONTROLS)[number];

/** The name under which a control's signals stand on the ledger. */
export const detectorOf = (control: Control): string => `ai_${control}`;

export function modeOfControl({ tracks }: EnginePolicy, control: Control): Mode {
  return modeOf(tracks.get(AI_TRACK) as Track, detectorOf(control));
}

export interface AiSettings extends ActingSettings {
  readonly screen?: ScreenSettings;
  readonly output?: OutputSettings;
  readonly masking?: MaskingSettings;
  readonly audit?: AuditSettings;
  readonly enabled?: Switches;
  readonly compatible?: CompatibleSettings;
}

export interface AiPolicy extends ActingPolicy {
  readonly screen: ScreenPolicy;
  readonly output: OutputPolicy;
  readonly masking: MaskingPolicy;
  readonly audit: AuditPolicy;
}

export const AI_SCHEMA = section({
  screen: setting(SCREEN_SCHEMA, 'Screening of prompts and tool results.'),
  ...ACTING_SHAPE,
  output: setting(OUTPUT_SCHEMA, "Cleaning of the model's answers."),
  masking: setting(MASKING_SCHEMA, 'What counts as personal data or a key, and how it is masked.'),
  audit: setting(AUDIT_SCHEMA, 'The record of what was screened.'),
  enabled: setting(SWITCHES_SCHEMA, 'Switches that turn a part off and keep its settings.'),
  compatible: setting(COMPATIBLE_SCHEMA, 'For the routes under /ai-guardrails/api.'),
});

export function compileAiPolicy(given: AiSettings, place: PolicyPlace, preset: Preset): AiPolicy {
  const { mistakes } = place;
  const settings = switched(given);
  const screen = withDelimited(settings.screen ?? {}, settings.compatible ?? {}, mistakes.at('compatible'));
  for (const control of CONTROLS) declareMode(place, detectorOf(control), settings[control]?.mode ?? 'enforce');
  return {
    ...compileActingPolicy(settings, place),
    screen: compileScreenPolicy(screen, mistakes.at('screen')),
    output: compileOutputPolicy(settings.output ?? {}, mistakes.at('output'), preset),
    masking: compileMaskingPolicy(settings.masking ?? {}, mistakes.at('masking')),
    audit: compileAuditPolicy(settings.audit),
  };
}
