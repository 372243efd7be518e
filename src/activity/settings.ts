import { section } from '../engine/policy/fields.ts';
import type { PolicyPlace } from '../engine/policy/place.ts';

export type ActivitySettings = Record<never, never>;
export type ActivityPolicy = Record<never, never>;

export const ACTIVITY_SCHEMA = section({});

export function compileActivityPolicy(_settings: ActivitySettings, _place: PolicyPlace): ActivityPolicy {
  return {};
}
