import { section } from '../engine/policy/fields.ts';

export type NoticeSettings = Record<never, never>;

export const NOTICES_SCHEMA = section({});
