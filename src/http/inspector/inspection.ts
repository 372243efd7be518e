import { detach } from '../../text/detach.ts';
import { printable } from '../../text/printable.ts';
import { placeOf } from './fields.ts';
import type { Field, Match } from './rule.ts';
import { withoutSecrets } from './secrets.ts';

export interface Finding {
  readonly rule: string;
  readonly severity: 'soft' | 'hard';
  /** `path`, or `query`, `header`, `cookie`, `body` or `upload`, followed by `:NAME` if the text has a name. */
  readonly place: string;
  /** Short and printable. It holds no secret and no other parameter's value. */
  readonly excerpt: string;
}

export interface Inspection {
  /** That of the worst finding. */
  readonly severity: 'none' | 'soft' | 'hard';
  /** Hard ones first, one for each rule and place. Past sixteen, only a rule's first is added. */
  readonly findings: readonly Finding[];
  /**
   * `url` or `header:NAME` if it was read only up to the limit; `rule:NAME` for a rule that failed; `body:` with `limit`,
   * `effort`, `timeout`, `depth`, `encoding`, `charset`, `type` or `parsed`.
   */
  readonly uninspected: readonly string[];
}

export interface RuleMatch extends Match {
  readonly rule: string;
  readonly field: Field;
}

export const CLEAN: Inspection = Object.freeze({
  severity: 'none',
  findings: Object.freeze([]),
  uninspected: Object.freeze([]),
});

const MAX_FINDINGS = 16;
const MAX_PLACE_LENGTH = 64;
const MAX_EXCERPT_LENGTH = 80;

// A value can carry further parameters: `;jsessionid=…`, or the query of a nested URL.
const NESTED_PARAMETER = /(?:[;&?#]|%3b|%26|%3f)[\w.[\]-]+(?:=|%3d).*/is;

export function inspectionOf(matches: readonly RuleMatch[], uninspected: readonly string[]): Inspection {
  if (matches.length === 0 && uninspected.length === 0) return CLEAN;

  const findings: Finding[] = [];
  for (const severity of ['hard', 'soft'] as const) {
    for (const { rule, field, excerpt } of matches.filter((match) => match.severity === severity)) {
      // Findings of a rule that is only monitored must not crowd out those of another.
      if (findings.length >= MAX_FINDINGS && findings.some((finding) => finding.rule === rule)) continue;
      const place = printable(placeOf(field), MAX_PLACE_LENGTH);
      if (findings.some((finding) => finding.rule === rule && finding.place === place)) continue;
      findings.push({ rule, severity, place: detach(place), excerpt: detach(shorten(field, excerpt)) });
    }
  }
  return { severity: findings[0]?.severity ?? 'none', findings, uninspected: uninspected.map(shownPart) };
}

function shownPart(part: string): string {
  return printable(part, MAX_PLACE_LENGTH);
}

function shorten(field: Field, excerpt: string): string {
  const shown = withoutSecrets(field, excerpt.slice(0, 2 * MAX_EXCERPT_LENGTH));
  return printable(shown.replace(NESTED_PARAMETER, '…'), MAX_EXCERPT_LENGTH);
}
