import type { RuleMatch } from './inspection.ts';
import type { Field } from './rule.ts';

/** For a rule, those that describe the same payload better. */
const YIELDS_TO: ReadonlyMap<string, readonly string[]> = new Map([
  ['secret_files', ['traversal']],
  ['file_inclusion', ['secret_files', 'traversal', 'command_injection']],
]);

/** Drops a soft match whose value a better rule reports too. A rule that is only monitored displaces no other. */
export function withoutDoubles(matches: readonly RuleMatch[], monitored: readonly string[]): readonly RuleMatch[] {
  const reporters = new Map<Field, string[]>();
  for (const { field, rule } of matches) {
    if (!monitored.includes(rule)) reporters.set(field, [...(reporters.get(field) ?? []), rule]);
  }
  return matches.filter(({ rule, field, severity }) => {
    if (severity === 'hard' || field.kind === 'path') return true;
    return !YIELDS_TO.get(rule)?.some((better) => reporters.get(field)?.includes(better));
  });
}
