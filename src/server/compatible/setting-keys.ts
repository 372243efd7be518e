import * as z from 'zod/mini';
import { type CompatibleKey, looksDelimited } from '../../ai/compatible.ts';
import { type Edit, valueAt } from '../../compose/policies/edit-text.ts';
import type { Policy } from '../../compose/policy-types.ts';
import { DAY, readDuration } from '../../core/duration.ts';
import { MODES } from '../../core/mode.ts';
import { whole } from '../../engine/policy/fields.ts';
import { STRATEGIES } from '../../engine/privacy/settings.ts';
import { flagOf } from './filters.ts';

/** One of the earlier package's settings, in terms of the policy. */
export interface Mapping<Value = unknown> {
  readonly schema: z.ZodMiniType<Value>;
  /** Where in the policy it is written, by which a mistake there is traced back to it. */
  readonly paths: readonly string[];
  read(policy: Policy): Value;
  /** `wanted` has every setting as it is to be. */
  write(value: Value, policy: Policy, wanted: ReadonlyMap<CompatibleKey, unknown>): Edit[];
}

const flag = z.pipe(
  z.transform((given) => flagOf(given) ?? given),
  z.boolean(),
);
const names = z.array(z.string().check(z.minLength(1)));
const edit = (path: string, value: unknown): Edit => [path.split('.'), value];

function direct<Value>(path: string, schema: z.ZodMiniType<Value>, otherwise: Value): Mapping<Value> {
  return {
    schema,
    paths: [path],
    read: (policy) => (valueAt(policy, path.split('.')) as Value | undefined) ?? otherwise,
    write: (value) => [edit(path, value)],
  };
}

const on = (path: string): Mapping<boolean> => direct(path, flag, true);
const mode = (control: string): Mapping => direct(`ai.${control}.mode`, z.enum(MODES), 'enforce');
/** The first is the default. */
const choice = (path: string, ...values: [string, ...string[]]): Mapping => direct(path, z.enum(values), values[0]);

function step(name: 'nfkc' | 'invisibles' | 'case' | 'decoding' | 'lookAlikes'): Mapping<boolean> {
  const read = ({ ai }: Policy): boolean => ai?.screen?.normalize?.[name] ?? ai?.screen?.normalize?.all ?? true;
  return { ...on(`ai.screen.normalize.${name}`), read };
}

/** The policy can also switch these off by the value `keep`. */
function cleaning(name: 'html' | 'links'): Mapping<boolean> {
  return {
    ...on(`ai.enabled.${name}`),
    read: ({ ai }) => ai?.enabled?.[name] !== false && ai?.output?.[name] !== 'keep',
    write: (value, { ai }) => [
      edit(`ai.enabled.${name}`, value),
      ...(value && ai?.output?.[name] === 'keep' ? [edit(`ai.output.${name}`, undefined)] : []),
    ],
  };
}

const HTML_MODE: Mapping = {
  ...choice('ai.output.html', 'escape', 'allowlist'),
  read: ({ ai }) => (ai?.output?.html === 'allowlist' ? 'allowlist' : 'escape'),
  write: (value, { ai }, wanted) => [
    edit('ai.output.html', value),
    ...(ai?.output?.html === 'keep' ? [edit('ai.enabled.html', wanted.get('output_handler.sanitize_html'))] : []),
  ],
};

const PATTERNS: Mapping<Record<string, string>> = {
  // PHP writes an empty map as a list.
  schema: z.pipe(
    z.transform((given) => (Array.isArray(given) && given.length === 0 ? {} : given)),
    z.record(z.string(), z.string()),
  ),
  paths: ['ai.screen.patterns', 'ai.compatible.patterns'],
  read: ({ ai }) => ({ ...ai?.screen?.patterns, ...ai?.compatible?.patterns }),
  write(patterns, { ai }) {
    const those = (delimited: boolean) => {
      const chosen = Object.entries(patterns).filter(
        ([id, text]) => delimited === (looksDelimited(text) && ai?.screen?.patterns?.[id] !== text),
      );
      return chosen.length > 0 ? Object.fromEntries(chosen) : undefined;
    };
    return [edit('ai.screen.patterns', those(false)), edit('ai.compatible.patterns', those(true))];
  },
};

/** The earlier package never purged with 0 days. */
const RETENTION_DAYS: Mapping<number> = {
  schema: whole(0, 36_500),
  paths: ['privacy.retention.aiLogs'],
  read: ({ privacy }) => Math.ceil((readDuration(privacy?.retention?.aiLogs ?? '1y') ?? 0) / DAY),
  write: (days) => [edit('privacy.retention.aiLogs', days === 0 ? 'forever' : `${days}d`)],
};

/** A test holds the defaults here to those of the policy. */
export const MAPPINGS: Readonly<Record<CompatibleKey, Mapping>> = {
  'tool_firewall.enabled': on('ai.enabled.tools'),
  'tool_firewall.reject_unknown_arguments': on('ai.tools.rejectUnknown'),
  'tool_firewall.owner_keys': direct('ai.tools.ownerKeys', names, ['user_id', 'owner_id', 'account_id', 'customer_id']),
  'input_screen.enabled': on('ai.enabled.screen'),
  'input_screen.refusal_message': direct('ai.screen.refusal', z.string(), 'This request cannot be processed.'),
  'input_screen.patterns': PATTERNS,
  'output_handler.enabled': on('ai.enabled.output'),
  'output_handler.sanitize_html': cleaning('html'),
  'output_handler.neutralize_markdown': cleaning('links'),
  'output_handler.redact_pii': on('ai.output.masking'),
  'output_handler.html_mode': HTML_MODE,
  'hitl.enabled': on('ai.enabled.approvals'),
  'hitl.fallback': choice('ai.approvals.fallback', 'deny', 'pass'),
  'hitl.destructive_tools': direct('ai.approvals.destructive', names, ['refund', 'delete', 'send_email']),
  'modes.tool_firewall': mode('tools'),
  'modes.input_screen': mode('screen'),
  'modes.output_handler': mode('output'),
  'modes.hitl': mode('approvals'),
  'normalization.enabled': on('ai.enabled.normalize'),
  'normalization.nfkc': step('nfkc'),
  'normalization.strip_zero_width': step('invisibles'),
  'normalization.casefold': step('case'),
  'normalization.decode_base64_blobs': step('decoding'),
  'normalization.fold_confusables': step('lookAlikes'),
  'normalization.max_prompt_length': direct('ai.screen.maxPromptLength', whole(1, 1e8), 50_000),
  'pattern_safety.on_match_error': choice('ai.screen.onPatternError', 'closed', 'open'),
  'tool_authorization.enabled': direct('ai.tools.requireAuthorize', flag, false),
  'tool_authorization.owner_key_depth': choice('ai.tools.ownerKeyDepth', 'recursive', 'top_level'),
  'tool_authorization.destructive_match': choice('ai.approvals.match', 'word', 'exact', 'substring'),
  'audit_hygiene.prompt_storage': choice('ai.audit.text', 'redact', 'hash', 'truncate', 'raw'),
  'retention.strategy': choice('privacy.strategy', ...STRATEGIES),
  'retention.days': RETENTION_DAYS,
};
