import * as z from 'zod/mini';
import { overlay } from '../../engine/policy/defaults.ts';
import { section, setting, whole } from '../../engine/policy/fields.ts';

const FORMS = ['redact', 'hash', 'truncate', 'raw'] as const;

export interface AuditSettings {
  /** The form in which screened text is stored, and given to listeners. Default: `redact`. */
  readonly text?: (typeof FORMS)[number];
  /** How many code points `truncate` keeps. Default: 2,000. */
  readonly truncateAt?: number;
}

export type AuditPolicy = Required<AuditSettings>;

export const AUDIT_SCHEMA = section({
  text: setting(z.enum(FORMS), 'The form in which screened text is stored.'),
  truncateAt: setting(whole(1, 1_000_000), 'How many code points "truncate" keeps.'),
});

const DEFAULTS: AuditPolicy = { text: 'redact', truncateAt: 2000 };

export const compileAuditPolicy = (settings: AuditSettings | undefined): AuditPolicy => overlay(DEFAULTS, settings);
