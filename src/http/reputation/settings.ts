import { section } from '../../engine/policy/fields.ts';

export type ReputationSettings = Record<never, never>;

export const REPUTATION_SCHEMA = section({});
