import type { FieldKind, InspectorRule } from '../../src/http/inspector/rule.ts';

/** One sample a line. `⏎` stands for a line break, `´` for a backtick and `§` for a dollar sign. */
export function samples({ raw }: TemplateStringsArray): string[] {
  const lines = raw.join('').split('\n');
  return lines
    .map((line) => line.trim().replaceAll('⏎', '\n').replaceAll('´', '`').replaceAll('§', '$'))
    .filter(Boolean);
}

export function severityOf(rule: InspectorRule, text: string, kind: FieldKind = 'query', name = 'id') {
  return rule.judge({ kind, name, raw: text, text }, 'GET')?.severity ?? 'none';
}
