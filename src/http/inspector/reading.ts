import type { Candidates } from './candidates.ts';
import { Effort } from './effort.ts';
import type { FieldSink } from './fields.ts';
import type { RuleMatch } from './inspection.ts';
import type { Field, FieldKind } from './rule.ts';
import { isPasswordField } from './secrets.ts';

const MOST_UNINSPECTED = 16;

/** What the rules make of one request's fields. For a clean request it stays empty. */
export class Reading implements FieldSink {
  readonly candidates: Readonly<Record<FieldKind, Candidates>>;
  readonly #method: string;
  #effort: Effort | undefined = undefined;
  matches: RuleMatch[] | undefined = undefined;
  uninspected: string[] | undefined = undefined;

  constructor(candidates: Readonly<Record<FieldKind, Candidates>>, method: string) {
    this.candidates = candidates;
    this.#method = method;
  }

  /** The fields that follow are those of a body of up to this size. */
  startBody(bodyBytes: number): void {
    this.#effort = new Effort(bodyBytes);
  }

  add(given: Field, hearsay = false): boolean {
    const effort = this.#effort;
    if (effort?.isSpent) return false;
    const rules = this.candidates[given.kind].rulesFor(given.text);
    if (rules.length === 0) return true;
    const field = effort?.spendOn(given, rules.length) ?? given;
    if (effort?.isSpent) this.skip('body:effort');

    let passed = true;
    for (const rule of rules) {
      try {
        const match = rule.judge(field, this.#method);
        if (!match) continue;
        const { severity, excerpt } = match;
        if ((severity !== 'soft' && severity !== 'hard') || typeof excerpt !== 'string') {
          this.skip(`rule:${rule.name}`);
        } else if (!hearsay || severity === 'hard') {
          // A password is whatever its owner or a generator chose, so nothing in one is beyond accident.
          const couldBeAccident = hearsay || isPasswordField(field);
          this.matches ??= [];
          this.matches.push({ rule: rule.name, field, severity: couldBeAccident ? 'soft' : severity, excerpt });
        }
      } catch {
        // A request that trips a fault in someone's own rule must not bring the server down or silence the others.
        this.skip(`rule:${rule.name}`);
      }
      passed = false;
    }
    return passed;
  }

  skip(part: string): void {
    this.uninspected ??= [];
    if (this.uninspected.length < MOST_UNINSPECTED && !this.uninspected.includes(part)) this.uninspected.push(part);
  }
}
