import type { Field, FieldKind, InspectorRule } from '../../src/http/inspector/rule.ts';
import { compileLiterals } from '../../src/text/literal-matcher.ts';

/** One example a line, with `⏎` for a line feed, `␍` for a carriage return and `＄` where a template would expand. */
export function examples(block: string): string[] {
  return block
    .split('\n')
    .map((line) => line.trim().replaceAll('⏎', '\n').replaceAll('␍', '\r').replaceAll('＄', '$').replaceAll('´', '`'))
    .filter(Boolean);
}

/** `place` is a kind and a name, such as `cookie:theme`. */
export function fieldAt(place: string, text: string): Field {
  const [kind, name = ''] = place.split(':') as [FieldKind, string?];
  return { kind, name, text, raw: kind === 'query' || kind === 'path' ? encodeURIComponent(text) : text };
}

/** Asks a rule as the inspector does, so that a missing hint or kind shows. */
export function severityBy(rule: InspectorRule): (text: string, place?: string) => 'none' | 'soft' | 'hard' {
  const findHints = compileLiterals([rule.hints ?? ['']]);
  return (text, place = 'query:value') => {
    const field = fieldAt(place, text);
    if (!rule.reads.includes(field.kind) || findHints(text) === 0) return 'none';
    return rule.judge(field, 'GET')?.severity ?? 'none';
  };
}
