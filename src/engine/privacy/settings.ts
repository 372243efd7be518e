import { section } from '../policy/fields.ts';

export type PrivacySettings = Record<never, never>;

export const PRIVACY_SCHEMA = section({});
