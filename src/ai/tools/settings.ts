import type { Mode } from '../../core/mode.ts';
import { mode, section, setting } from '../../engine/policy/fields.ts';
import type { PolicyPlace } from '../../engine/policy/place.ts';

/** The sections about what a model may do. */
export interface ActingSettings {
  readonly tools?: { readonly mode?: Mode };
  readonly provenance?: { readonly mode?: Mode };
  readonly approvals?: { readonly mode?: Mode };
}

export type ActingPolicy = object;

const control = section({ mode: setting(mode, 'Default: enforce.') });

export const ACTING_SHAPE = {
  tools: setting(control, 'The tool firewall.'),
  provenance: setting(control, 'What follows once a conversation has read untrusted content.'),
  approvals: setting(control, 'Calls that wait for a person.'),
};

export function compileActingPolicy(_settings: ActingSettings, _place: PolicyPlace): ActingPolicy {
  return {};
}
