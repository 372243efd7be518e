import { section } from '../../engine/policy/fields.ts';

export type FormSettings = Record<never, never>;

export const FORMS_SCHEMA = section({});
