import type { Mode } from '../../core/mode.ts';
import { createInspector, type Inspector } from './inspector.ts';
import { listRule } from './lists/list-rule.ts';
import { INSPECTOR_RULES } from './rule-names.ts';
import type { InspectorPolicy } from './settings.ts';

export function inspectorOf(policy: InspectorPolicy): Inspector {
  const { scoring, hostRules, lists, urlBytes, bodyBytes, bodyDepth } = policy;
  const rules = [...hostRules, ...lists.map(listRule)];
  // A command has none of the host's rules, though the policy may name them.
  const present = new Set([...INSPECTOR_RULES, ...rules.map(({ name }) => name)]);
  const inMode = (mode: Mode) => [...present].filter((name) => scoring.get(name)?.mode === mode);
  const except = policy.except.map((exception) => ({
    ...exception,
    rules: exception.rules?.filter((name) => present.has(name)),
  }));
  return createInspector({
    rules,
    off: inMode('off'),
    monitored: inMode('monitor'),
    except,
    maxLength: urlBytes,
    bodyBytes,
    bodyDepth,
  });
}
