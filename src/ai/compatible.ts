import * as z from 'zod/mini';
import { byName, section, setting } from '../engine/policy/fields.ts';
import type { Mistakes } from '../engine/policy/mistakes.ts';
import { quoted } from '../text/printable.ts';
import { compilePattern } from './patterns.ts';
import { RULE_IDS, TOO_LONG } from './screen/ruleset.ts';
import type { ScreenSettings } from './screen/settings.ts';

/** A change's id in the compatible log comes from its key's place here, so new keys go at the end. */
export const COMPATIBLE_KEYS = [
  'tool_firewall.enabled',
  'tool_firewall.reject_unknown_arguments',
  'tool_firewall.owner_keys',
  'input_screen.enabled',
  'input_screen.refusal_message',
  'input_screen.patterns',
  'output_handler.enabled',
  'output_handler.sanitize_html',
  'output_handler.neutralize_markdown',
  'output_handler.redact_pii',
  'output_handler.html_mode',
  'hitl.enabled',
  'hitl.fallback',
  'hitl.destructive_tools',
  'modes.tool_firewall',
  'modes.input_screen',
  'modes.output_handler',
  'modes.hitl',
  'normalization.enabled',
  'normalization.nfkc',
  'normalization.strip_zero_width',
  'normalization.casefold',
  'normalization.decode_base64_blobs',
  'normalization.fold_confusables',
  'normalization.max_prompt_length',
  'pattern_safety.on_match_error',
  'tool_authorization.enabled',
  'tool_authorization.owner_key_depth',
  'tool_authorization.destructive_match',
  'audit_hygiene.prompt_storage',
  'retention.strategy',
  'retention.days',
] as const;

export type CompatibleKey = (typeof COMPATIBLE_KEYS)[number];

export interface CompatibleSettings {
  /** The settings that the routes under `/ai-guardrails/api` show and change. Default: all 32. */
  readonly keys?: readonly CompatibleKey[];
  /** As `screen.patterns`, but written as PHP writes them: `{ codename: '/project\\s+heron/iu' }`. */
  readonly patterns?: Readonly<Record<string, string>>;
}

export const COMPATIBLE_SCHEMA = section({
  keys: setting(z.array(z.enum(COMPATIBLE_KEYS)), 'The settings that those routes show and change. Default: all.'),
  patterns: setting(byName(z.string()), 'As screen.patterns, but between delimiters and with flags, as in PHP.'),
});

// Brackets are delimiters in PHP too, but they also begin patterns that have none.
export const looksDelimited = (text: string): boolean => /^[/#~%@!|`]/.test(text);

function undelimited(text: string): { readonly source: string } | string {
  const end = text.lastIndexOf(text.charAt(0));
  if (!looksDelimited(text) || end === 0) return 'It needs a delimiter at each end, as in /project\\s+heron/i.';
  const flags = text.slice(end + 1);
  const [unknown] = flags.replace(/[imsuUADS]/g, '');
  if (unknown) return `It has the flag ${quoted(unknown)}. The known ones are i, m, s, u, U, A, D and S.`;
  const inline = [...new Set(flags.match(/[imsU]/g))].join('');
  const body = flags.includes('A') ? `\\A(?:${text.slice(1, end)})` : text.slice(1, end);
  const source = inline ? `(?${inline})${body}` : body;
  const pattern = compilePattern(source);
  if (typeof pattern === 'string') return pattern;
  return pattern.find('') ? 'It matches empty text. Make it require at least one character.' : { source };
}

/** The earlier package's own rules were patterns, so a map from there may use a built-in rule's id. Both then apply. */
export function withDelimited(screen: ScreenSettings, { patterns = {} }: CompatibleSettings, mistakes: Mistakes) {
  const all = new Map(Object.entries(screen.patterns ?? {}));
  for (const [given, text] of Object.entries(patterns)) {
    const id = [...RULE_IDS, TOO_LONG].includes(given) ? `own_${given}` : given;
    const read = all.has(id) ? 'Another pattern has this id.' : undelimited(text);
    if (typeof read === 'string') mistakes.at('patterns', given).add(read);
    else all.set(id, read.source);
  }
  return { ...screen, patterns: Object.fromEntries(all) };
}
