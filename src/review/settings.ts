import { section } from '../engine/policy/fields.ts';
import type { PolicyPlace } from '../engine/policy/place.ts';

export type ReviewSettings = Record<never, never>;
export type ReviewPolicy = Record<never, never>;

export const REVIEW_SCHEMA = section({});

export function compileReviewPolicy(_settings: ReviewSettings, _place: PolicyPlace): ReviewPolicy {
  return {};
}
