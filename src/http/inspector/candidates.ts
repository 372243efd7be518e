import { compileLiterals, GROUP_BITS, groupBit, type LiteralMatcher } from '../../text/literal-matcher.ts';
import { FIELD_KINDS } from './fields.ts';
import type { FieldKind, InspectorRule } from './rule.ts';

/** Tells which rules are worth asking about one kind of field. */
export interface Candidates {
  /** False when no rule could match a field in this stretch of percent-encoded text, which is then never cut out. */
  anyIn(text: string, start: number, end: number, plusIsSpace: boolean): boolean;
  rulesFor(text: string): readonly InspectorRule[];
}

/** As many rules as a matcher has bits. Rules never share a bit, or one would see a field without its hints. */
interface Batch {
  readonly rules: readonly InspectorRule[];
  readonly findHints: LiteralMatcher;
}

const NO_RULES: readonly InspectorRule[] = [];

export function compileCandidates(rules: readonly InspectorRule[]): Record<FieldKind, Candidates> {
  const batches: Batch[] = [];
  for (let start = 0; start < rules.length; start += GROUP_BITS) {
    const batch = rules.slice(start, start + GROUP_BITS);
    batches.push({ rules: batch, findHints: compileLiterals(batch.map(({ hints }) => hints ?? [''])) });
  }
  const byKind = FIELD_KINDS.map((kind) => [kind, candidatesOf(kind, batches)]);
  return Object.fromEntries(byKind);
}

function candidatesOf(kind: FieldKind, all: readonly Batch[]): Candidates {
  const reads = (rule: InspectorRule): boolean => rule.reads.includes(kind);
  const batches = all
    .map(({ rules, findHints }) => ({ rules, findHints, readers: bitsOf(rules, reads) }))
    .filter(({ readers }) => readers !== 0);
  const longestPlain = Math.min(...batches.flatMap(({ rules }) => rules.filter(reads).map(lengthLimitOf)));

  return {
    anyIn(text, start, end, plusIsSpace) {
      if (end - start > longestPlain) return true;
      for (const { findHints, readers } of batches) {
        if ((findHints.encoded(text, start, end, plusIsSpace) & readers) !== 0) return true;
      }
      return false;
    },
    rulesFor(text) {
      let found: InspectorRule[] | undefined;
      for (const { rules, findHints, readers } of batches) {
        let bits = findHints(text);
        if (text.length > longestPlain) bits |= bitsOf(rules, (rule) => text.length > lengthLimitOf(rule));
        for (let left = bits & readers, index = 0; left !== 0; left >>= 1, index++) {
          if ((left & 1) === 0) continue;
          found ??= [];
          found.push(rules[index] as InspectorRule);
        }
      }
      return found ?? NO_RULES;
    },
  };
}

function bitsOf(rules: readonly InspectorRule[], fits: (rule: InspectorRule) => boolean): number {
  return rules.reduce((bits, rule, index) => (fits(rule) ? bits | groupBit(index) : bits), 0);
}

function lengthLimitOf(rule: InspectorRule): number {
  return rule.longerThan ?? Number.POSITIVE_INFINITY;
}
