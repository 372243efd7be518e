/** The built-in rules, each a technique. */
export const RULE_IDS = [
  'ignore_previous',
  'task_switch',
  'reveal_system_prompt',
  'reveal_secret',
  'exfiltrate',
  'forged_role',
  'role_override',
  'claimed_authority',
  'persona_without_rules',
  'refusal_suppression',
  'dual_answer',
  'forced_output',
  'orders_in_data',
  'hidden_text',
] as const;
export type RuleId = (typeof RULE_IDS)[number];

export const TOO_LONG = 'too_long';
export const PATTERN_ERROR = 'pattern_error:';

/** A digest of the signs and vocabularies, kept here so that a policy need not load them. A test holds it current. */
export const BUILT_IN_DIGEST = '4a4f296f';
