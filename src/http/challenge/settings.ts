import { section } from '../../engine/policy/fields.ts';

export type ChallengeSettings = Record<never, never>;

export const CHALLENGE_SCHEMA = section({});
