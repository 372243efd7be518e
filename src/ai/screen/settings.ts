import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import type { Mode } from '../../core/mode.ts';
import { byName, mode, name, number, section, setting, textThat, whole } from '../../engine/policy/fields.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import { quoted } from '../../text/printable.ts';
import { compilePattern, type Pattern } from '../patterns.ts';
import { BUILT_IN_DIGEST, PATTERN_ERROR, RULE_IDS, TOO_LONG } from './ruleset.ts';

/** What is undone in the copy that the rules read. Each step is on by default. The model gets the original. */
export interface NormalizeSettings {
  /** The default of every step below. */
  readonly all?: boolean;
  /** Full-width, mathematical, circled and other compatibility forms. */
  readonly nfkc?: boolean;
  /** Zero-width, direction and tag characters. */
  readonly invisibles?: boolean;
  /** Control characters other than tab and line ends. */
  readonly controls?: boolean;
  /** Whether `patterns` ignore case. The built-in rules always do. */
  readonly case?: boolean;
  /** Letters of other scripts that look like Latin ones. */
  readonly lookAlikes?: boolean;
  readonly accents?: boolean;
  /** Escapes, entities, base64, hex, tag characters, ROT13, reversed text and the like. */
  readonly decoding?: boolean;
}

export interface ScreenSettings {
  /** Default: `enforce`. */
  readonly mode?: Mode;
  /** What the person is told about a blocked prompt. Default: `This request cannot be processed.` */
  readonly refusal?: string;
  /** In code points; 0 for no limit. Default: 50,000. */
  readonly maxPromptLength?: number;
  /** In bytes of UTF-8; 0 for no limit. Default: 1 MiB. */
  readonly maxToolResultBytes?: number;
  /** The score that blocks. One plain attack scores 1. Default: 1. */
  readonly threshold?: number;
  /** Regular expressions by id, which block beside the built-in rules: `{ codename: 'project\\s+heron' }`. */
  readonly patterns?: Readonly<Record<string, string>>;
  /** A pattern that fails while it runs blocks (`closed`, the default) or is passed over (`open`). */
  readonly onPatternError?: 'closed' | 'open';
  /** Built-in rules to switch off. */
  readonly disabledRules?: readonly string[];
  /** A match that lies wholly inside one of these phrases does not count. */
  readonly allowPhrases?: readonly string[];
  readonly normalize?: NormalizeSettings;
  /** Further look-alikes, from a character to what it is read as: `{ '€': 'e' }`. */
  readonly extraLookAlikes?: Readonly<Record<string, string>>;
  /** Your name for these settings. A digest of the rules in force is appended. Default: `v1`. */
  readonly rulesetVersion?: string;
}

export interface ScreenPolicy {
  readonly refusal: string;
  readonly rulesetVersion: string;
  readonly maxPromptLength: number;
  readonly maxToolResultBytes: number;
  readonly threshold: number;
  readonly patterns: ReadonlyMap<string, Pattern>;
  readonly onPatternError: 'closed' | 'open';
  readonly disabledRules: readonly string[];
  readonly allowPhrases: readonly string[];
  readonly normalize: Required<Omit<NormalizeSettings, 'all'>>;
  readonly extraLookAlikes: Readonly<Record<string, string>>;
}

const LONGEST_READING = 4;
const step = (description: string) => setting(z.boolean(), description);
const phrase = textThat(
  (text) => /[\p{L}\p{N}]/u.test(text) && text.length <= 500,
  (value) => `${value} is not a phrase. Use up to 500 characters, with a letter or digit among them.`,
);

export const SCREEN_SCHEMA = section({
  mode: setting(mode, 'Default: enforce.'),
  refusal: setting(z.string().check(z.minLength(1), z.maxLength(2000)), 'The answer to a blocked prompt.'),
  maxPromptLength: setting(whole(0, 1e8), 'In code points; 0 for no limit. Default: 50000.'),
  maxToolResultBytes: setting(whole(0, 1e8), 'In bytes of UTF-8; 0 for no limit. Default: 1048576.'),
  threshold: setting(number(0.1, 10), 'The score that blocks. One plain attack scores 1. Default: 1.'),
  patterns: setting(byName(z.string()), 'Regular expressions by id, which block beside the built-in rules.'),
  onPatternError: setting(z.enum(['closed', 'open']), 'Whether a failing pattern blocks. Default: closed.'),
  disabledRules: setting(z.array(z.enum(RULE_IDS)), 'Built-in rules to switch off.'),
  allowPhrases: setting(z.array(phrase), 'A match wholly inside one of these does not count.'),
  normalize: setting(
    section({
      all: step('The default of every step. Default: true.'),
      nfkc: step('Read compatibility forms as plain letters.'),
      invisibles: step('Drop zero-width, direction and tag characters.'),
      controls: step('Drop control characters.'),
      case: step('Let patterns ignore case, as the built-in rules always do.'),
      lookAlikes: step('Read look-alikes as Latin letters.'),
      accents: step('Drop accents.'),
      decoding: step('Also read what escapes, base64, hex and simple ciphers stand for.'),
    }),
    'What is undone in the copy that the rules read.',
  ),
  extraLookAlikes: setting(z.record(z.string(), z.string()), 'From a character to what it is read as.'),
  rulesetVersion: setting(name, 'Your name for these settings; a digest is appended. Default: v1.'),
});

export function compileScreenPolicy(settings: ScreenSettings, mistakes: Mistakes): ScreenPolicy {
  const { all = true, ...steps } = settings.normalize ?? {};
  const deciding = {
    maxPromptLength: settings.maxPromptLength ?? 50_000,
    maxToolResultBytes: settings.maxToolResultBytes ?? 2 ** 20,
    threshold: settings.threshold ?? 1,
    onPatternError: settings.onPatternError ?? 'closed',
    disabledRules: settings.disabledRules ?? [],
    allowPhrases: settings.allowPhrases ?? [],
    normalize: {
      nfkc: steps.nfkc ?? all,
      invisibles: steps.invisibles ?? all,
      controls: steps.controls ?? all,
      case: steps.case ?? all,
      lookAlikes: steps.lookAlikes ?? all,
      accents: steps.accents ?? all,
      decoding: steps.decoding ?? all,
    },
    extraLookAlikes: settings.extraLookAlikes ?? {},
  };
  checkLookAlikes(deciding.extraLookAlikes, mistakes.at('extraLookAlikes'));
  const sources = settings.patterns ?? {};
  const digest = createHash('sha256').update(JSON.stringify([BUILT_IN_DIGEST, deciding, sources]));
  return {
    ...deciding,
    refusal: settings.refusal ?? 'This request cannot be processed.',
    rulesetVersion: `${settings.rulesetVersion ?? 'v1'}+${digest.digest('hex').slice(0, 8)}`,
    patterns: compilePatterns(sources, deciding.normalize.case, mistakes.at('patterns')),
  };
}

function compilePatterns(sources: Readonly<Record<string, string>>, ignoreCase: boolean, mistakes: Mistakes) {
  const patterns = new Map<string, Pattern>();
  for (const [id, source] of Object.entries(sources)) {
    const pattern = compilePattern(source, { ignoreCase });
    if (id === TOO_LONG || id.startsWith(PATTERN_ERROR) || RULE_IDS.some((rule) => rule === id))
      mistakes.at(id).add(`${quoted(id)} is a built-in id. Choose another; disabledRules switches a rule off.`);
    else if (typeof pattern === 'string') mistakes.at(id).add(pattern);
    else if (pattern.find('')) mistakes.at(id).add('It matches empty text. Make it require at least one character.');
    else patterns.set(id, pattern);
  }
  return patterns;
}

function checkLookAlikes(lookAlikes: Readonly<Record<string, string>>, mistakes: Mistakes): void {
  for (const [character, reading] of Object.entries(lookAlikes)) {
    if ([...character].length !== 1) mistakes.at(character).add(`${quoted(character)} is not a single character.`);
    if (reading.length > LONGEST_READING)
      mistakes.at(character).add(`${quoted(reading)} is longer than the limit of ${LONGEST_READING} characters.`);
  }
}
