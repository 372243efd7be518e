/** The built-in rules' names, apart from the rules so that a policy can be checked without loading their lists. */
export const RULE_DESCRIPTIONS = {
  secret_files: 'Requests for secrets and files that no site means to serve.',
  traversal: 'Paths that climb out of the root or hide what they are.',
  scanner_agent: 'Attack tools that name themselves.',
  sql_injection: 'SQL that breaks out of a string or a number.',
  nosql_injection: 'Query operators and scripts for document stores.',
  xss: 'Markup and URLs that run a script.',
  command_injection: 'Shell and PowerShell commands.',
  file_inclusion: 'Values that name a system file, a stream wrapper or a remote script.',
  request_forgery: 'URLs that point at internal addresses.',
  php_injection: 'PHP code, serialised objects and uploaded scripts.',
  java_injection: 'Java look-ups, expression languages and serialised objects.',
  node_injection: 'Node.js code and prototype pollution.',
  template_injection: 'Expressions for server-side templates.',
} as const;

export type BuiltInRule = keyof typeof RULE_DESCRIPTIONS;

export const INSPECTOR_RULES = Object.keys(RULE_DESCRIPTIONS) as readonly BuiltInRule[];

export function forEachRule<Value>(make: (name: BuiltInRule) => Value): Record<BuiltInRule, Value> {
  return Object.fromEntries(INSPECTOR_RULES.map((name) => [name, make(name)])) as Record<BuiltInRule, Value>;
}
