import * as z from 'zod/mini';
import { readDuration } from '../../core/duration.ts';
import type { Mode } from '../../core/mode.ts';
import { byName, duration, mode, number, section, setting } from '../../engine/policy/fields.ts';
import type { Duration } from '../../engine/policy/settings.ts';

interface FormTerms {
  /** A form that comes back sooner must be sent again. `none` accepts it at once. Default: `2s`. */
  readonly minAge?: Duration;
  /** A form that comes back later must be sent again. Default: `12h`. */
  readonly maxAge?: Duration;
  /** For a filled trap, or a token that is missing or forged. Default: 10. */
  readonly points?: number;
}

export interface FormSettings extends FormTerms {
  /** In `monitor` every form passes, and what would have been scored is recorded. Default: `enforce`. */
  readonly mode?: Mode;
  /** Other terms for single forms, by name. */
  readonly named?: Readonly<Record<string, FormTerms>>;
}

/** The ages are in milliseconds. */
export type Terms = Readonly<Record<keyof FormTerms, number>>;

export function termsOf(settings: FormSettings, own: FormTerms = {}): Terms {
  return {
    minAge: readDuration(own.minAge ?? settings.minAge ?? '2s') ?? Number.NEGATIVE_INFINITY,
    maxAge: readDuration(own.maxAge ?? settings.maxAge ?? '12h') ?? Number.POSITIVE_INFINITY,
    points: own.points ?? settings.points ?? 10,
  };
}

export const FORM_TRAP = 'form_trap';

const TERMS = {
  minAge: setting(duration('none'), 'A form that comes back sooner must be sent again.'),
  maxAge: setting(duration(), 'A form that comes back later must be sent again.'),
  points: setting(number(0, 1000), 'For a filled trap, or a token that is missing or forged.'),
};

function everyFormCanPass(settings: FormSettings): boolean {
  const all = [{}, ...Object.values(settings.named ?? {})].map((own) => termsOf(settings, own));
  return all.every(({ minAge, maxAge }) => minAge < maxAge);
}

export const FORMS_SCHEMA = section({
  mode: setting(mode, 'Whether it refuses and scores, only records, or is off.'),
  ...TERMS,
  named: setting(byName(section(TERMS)), 'Other terms for single forms, by name.'),
}).check(z.refine(everyFormCanPass, { error: 'Each minAge must be less than its maxAge, or no form could pass.' }));
