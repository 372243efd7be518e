import { compileLiterals, groupBit } from '../../text/literal-matcher.ts';
import { percentDecode } from '../../text/percent-decode.ts';
import { longestOf } from '../../text/words.ts';
import type { Field, FieldKind, InspectorRule } from './rule.ts';

/** Tells which rules are worth asking. It may name too many, never too few. */
export interface Candidates {
  /** False when no rule could match any field of the URL, which is then never split. */
  anyInUrl(url: string): boolean;
  rulesFor(field: Field): InspectorRule[];
}

export function compileCandidates(rules: readonly InspectorRule[]): Candidates {
  const findHints = compileLiterals(rules.map(({ hints }) => hints?.map(withoutSpaces) ?? ['']));
  const urlRules = rules.filter((rule) => reads(rule, 'path') || reads(rule, 'query'));
  const urlBits = rules.reduce((bits, rule, index) => (urlRules.includes(rule) ? bits | groupBit(index) : bits), 0);
  const longestPlainUrl = Math.min(...urlRules.map(lengthLimitOf));

  return {
    anyInUrl: (url) => url.length > longestPlainUrl || (findHints(percentDecode(url)) & urlBits) !== 0,
    rulesFor({ kind, text }) {
      const bits = findHints(text);
      return rules.filter(
        (rule, index) => reads(rule, kind) && ((bits & groupBit(index)) !== 0 || text.length > lengthLimitOf(rule)),
      );
    },
  };
}

function reads(rule: InspectorRule, kind: FieldKind): boolean {
  return rule.reads.includes(kind);
}

function lengthLimitOf(rule: InspectorRule): number {
  return rule.longerThan ?? Number.POSITIVE_INFINITY;
}

/** In a URL that has not been split, a space may still be a plus sign. The hint's longest word is there either way. */
function withoutSpaces(hint: string): string {
  return longestOf(hint.split(' '));
}
