import * as z from 'zod/mini';
import { duration, section, setting, textThat, whole } from '../../engine/policy/fields.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import { ENGLISH, type Texts } from './texts.ts';

export interface ChallengeSettings {
  /** How many hashes the easiest puzzle takes on average. Default: 300,000, about a second on a phone. */
  readonly work?: number;
  /** How long a pass lasts. It is cut to the http track's `fatalBan`, which is what revokes one. Default: `12h`. */
  readonly passFor?: Duration;
  /** A pass that comes from more networks (/24 or /48) than this is revoked. Default: 8. */
  readonly networks?: number;
  /** Whether a browser can earn and use a pass under an automatic ban. Default: true, but false under `strict`. */
  readonly underBan?: boolean;
  /** The pages' words by language tag, over the built-in `en`, `de`, `es` and `fr`. */
  readonly texts?: Readonly<Record<string, Partial<Texts>>>;
}

function isLanguage(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

const language = textThat(
  isLanguage,
  (value) => `${value} is not a known form of language tag. Write one like it or pt-BR.`,
);
const words = z.optional(z.string().check(z.minLength(1), z.maxLength(1000)));

export const CHALLENGE_SCHEMA = section({
  work: setting(whole(64, 100_000_000), 'How many hashes the easiest puzzle takes on average.'),
  passFor: setting(duration(), 'How long a pass lasts.'),
  networks: setting(whole(1, 1000), 'A pass that comes from more networks than this is revoked.'),
  underBan: setting(z.boolean(), 'Whether a browser can earn and use a pass under an automatic ban.'),
  texts: setting(
    z.record(language, section(Object.fromEntries(Object.keys(ENGLISH).map((key) => [key, words])))),
    "The pages' words, by language tag.",
  ),
});
