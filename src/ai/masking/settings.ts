import * as z from 'zod/mini';
import { byName, section, setting, whole } from '../../engine/policy/fields.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import { PERSONAL_TYPES, type PersonalType } from '../../text/personal-data/types.ts';
import { quoted } from '../../text/printable.ts';
import { compilePattern, type Pattern } from '../patterns.ts';

const CHECKSUMS = ['luhn', 'mod97'] as const;
export type Checksum = (typeof CHECKSUMS)[number];

export interface CustomTypeSettings {
  /** A regular expression in RE2 syntax, such as `EMP-\d{6}`. */
  readonly pattern: string;
  /** The longest match, in UTF-16 units. A stream is held back by up to twice as much. Default: 64. */
  readonly longest?: number;
  /** Default: false. */
  readonly ignoreCase?: boolean;
  /** A check that a match must pass too. Default: none. */
  readonly checksum?: Checksum;
}

export interface MaskingSettings {
  /** The built-in types to mask. Default: all. */
  readonly types?: readonly PersonalType[];
  /** What stands in for a value. `{type}` and `{TYPE}` give the type's name. Default: `[REDACTED]`. */
  readonly mask?: string;
  /** Keep values from the model behind placeholders, and restore them for the user. Default: false. */
  readonly reversible?: boolean;
  /** Values to leave alone, in any case or spacing. `@acme.example` stands for a domain's addresses. Default: none. */
  readonly allow?: readonly string[];
  /** Your own types, by name. Default: none. */
  readonly custom?: Readonly<Record<string, CustomTypeSettings>>;
}

export interface CustomType {
  readonly name: string;
  readonly pattern: Pattern;
  readonly longest: number;
  readonly checksum: Checksum | undefined;
}

export interface MaskingPolicy {
  readonly types: ReadonlySet<string>;
  readonly mask: string;
  readonly reversible: boolean;
  readonly allow: readonly string[];
  readonly custom: readonly CustomType[];
}

const CUSTOM_TYPE = section({
  pattern: z.string(),
  longest: setting(whole(1, 1024), 'The longest match. A stream is held back by up to twice as much. Default: 64.'),
  ignoreCase: setting(z.boolean(), 'Default: false.'),
  checksum: setting(z.enum(CHECKSUMS), 'A check that a match must pass too. Default: none.'),
});

export const MASKING_SCHEMA = section({
  types: setting(z.array(z.enum(PERSONAL_TYPES)), 'The built-in types to mask. Default: all.'),
  mask: setting(z.string(), "What stands in for a value. {type} and {TYPE} give the type's name. Default: [REDACTED]."),
  reversible: setting(z.boolean(), 'Keep values from the model, and restore them for the user. Default: false.'),
  allow: setting(z.array(z.string()), "Values to leave alone. @acme.example stands for a domain's addresses."),
  custom: setting(byName(CUSTOM_TYPE), 'Your own types, by name.'),
});

function compileCustomType(name: string, settings: CustomTypeSettings, mistakes: Mistakes): CustomType[] {
  const pattern = compilePattern(settings.pattern, { ignoreCase: settings.ignoreCase ?? false });
  if (typeof pattern !== 'string' && !pattern.find(''))
    return [{ name, pattern, longest: settings.longest ?? 64, checksum: settings.checksum }];
  const problem = typeof pattern === 'string' ? pattern : 'It matches empty text. Make it require a character.';
  mistakes.at('pattern').add(`${quoted(settings.pattern)} cannot be used. ${problem}`);
  return [];
}

/** `mistakes` stands at the masking section. */
export function compileMaskingPolicy(settings: MaskingSettings | undefined, mistakes: Mistakes): MaskingPolicy {
  const { types = PERSONAL_TYPES, mask = '[REDACTED]', reversible = false, allow = [], custom = {} } = settings ?? {};
  return {
    types: new Set(types),
    mask,
    reversible,
    allow,
    custom: Object.entries(custom).flatMap(([name, type]) =>
      compileCustomType(name, type, mistakes.at('custom', name)),
    ),
  };
}
