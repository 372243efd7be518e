import { compileLiterals, GROUP_BITS, groupBit, type LiteralMatcher } from '../../text/literal-matcher.ts';
import { FIELD_KINDS } from './fields.ts';
import type { FieldKind, HintedRule, InspectorRule } from './rule.ts';

/** Tells which rules are worth asking about one kind of field. */
export interface Candidates {
  /** False when no rule could match a field in this stretch of percent-encoded text, which is then never cut out. */
  anyIn(text: string, start: number, end: number, plusIsSpace: boolean): boolean;
  rulesFor(text: string): readonly InspectorRule[];
}

/** Hints that wake a rule in some kinds of field. */
interface Trigger {
  readonly rule: InspectorRule;
  readonly reads: readonly FieldKind[];
  readonly hints: readonly string[];
}

/** As many triggers as a matcher has bits. They never share a bit, or a rule would see a field without its hints. */
interface Batch {
  readonly triggers: readonly Trigger[];
  readonly findHints: LiteralMatcher;
}

const NO_RULES: readonly InspectorRule[] = [];

/** The matchers of the last compilation, by their hints. Building them is most of a start, and policies seldom differ in them. */
let lastMatchers = new Map<string, LiteralMatcher>();

export function compileCandidates(rules: readonly HintedRule[]): Record<FieldKind, Candidates> {
  const all = rules.flatMap(triggersOf);
  const batches: Batch[] = [];
  const matchers = new Map<string, LiteralMatcher>();
  for (let start = 0; start < all.length; start += GROUP_BITS) {
    const triggers = all.slice(start, start + GROUP_BITS);
    const groups = triggers.map(({ hints }) => hints);
    const key = JSON.stringify(groups);
    const findHints = lastMatchers.get(key) ?? compileLiterals(groups);
    matchers.set(key, findHints);
    batches.push({ triggers, findHints });
  }
  lastMatchers = matchers;
  const byKind = FIELD_KINDS.map((kind) => [kind, candidatesOf(kind, batches)]);
  return Object.fromEntries(byKind);
}

function triggersOf(rule: HintedRule): Trigger[] {
  const { reads, hints = [''], hintsIn = {} } = rule;
  const forOneKind = reads.map((kind) => ({ rule, reads: [kind], hints: hintsIn[kind] ?? [] }));
  return [{ rule, reads, hints }, ...forOneKind.filter((trigger) => trigger.hints.length > 0)];
}

function candidatesOf(kind: FieldKind, all: readonly Batch[]): Candidates {
  const reads = (trigger: Trigger): boolean => trigger.reads.includes(kind);
  const batches = all
    .map(({ triggers, findHints }) => ({ triggers, findHints, readers: bitsOf(triggers, reads) }))
    .filter(({ readers }) => readers !== 0);
  const longestPlain = Math.min(...batches.flatMap(({ triggers }) => triggers.filter(reads).map(lengthLimitOf)));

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
      for (const { triggers, findHints, readers } of batches) {
        let bits = findHints(text);
        if (text.length > longestPlain) bits |= bitsOf(triggers, (trigger) => text.length > lengthLimitOf(trigger));
        for (let left = bits & readers, index = 0; left !== 0; left >>= 1, index++) {
          if ((left & 1) === 0) continue;
          const { rule } = triggers[index] as Trigger;
          if (found === undefined) found = [rule];
          else if (found[found.length - 1] !== rule) found.push(rule);
        }
      }
      return found ?? NO_RULES;
    },
  };
}

function bitsOf(triggers: readonly Trigger[], fits: (trigger: Trigger) => boolean): number {
  return triggers.reduce((bits, trigger, index) => (fits(trigger) ? bits | groupBit(index) : bits), 0);
}

function lengthLimitOf({ rule }: Trigger): number {
  return rule.longerThan ?? Number.POSITIVE_INFINITY;
}
