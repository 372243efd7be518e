import { detach } from '../../text/detach.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import { compileCandidates } from './candidates.ts';
import { compileExceptions } from './exceptions.ts';
import { urlFieldsOf, userAgentFieldOf } from './fields.ts';
import { CLEAN, type Inspection, inspectionOf, type RuleMatch } from './inspection.ts';
import { type InspectorOptions, settingsOf } from './options.ts';
import type { Field } from './rule.ts';

export type { InspectorException } from './exceptions.ts';
export type { Finding, Inspection } from './inspection.ts';
export type { InspectorOptions } from './options.ts';
export type { Field, FieldKind, InspectorRule, Match } from './rule.ts';
export { INSPECTOR_RULES } from './rule-names.ts';

export interface Inspector {
  /** Judges one request by its content alone. Never throws. */
  inspect(request: Pick<HttpRequest, 'method' | 'url' | 'headers'>): Inspection;
}

const MAX_REMEMBERED_AGENTS = 2048;
const MAX_REMEMBERED_AGENT_LENGTH = 512;

export function createInspector(options: InspectorOptions = {}): Inspector {
  const { rules, except, maxLength } = settingsOf(options);
  const candidates = compileCandidates(rules);
  const exceptionsFor = compileExceptions(except);
  const cleanAgents = new Set<string>();

  /** Adds what the rules make of a field to the lists, and says whether it passed them all. */
  function judge(field: Field, method: string, matches: RuleMatch[], uninspected: string[]): boolean {
    let passed = true;
    for (const rule of candidates.rulesFor(field)) {
      try {
        const match = rule.judge(field, method);
        if (match === undefined) continue;
        matches.push({ rule: rule.name, field, severity: match.severity, excerpt: match.excerpt });
      } catch {
        // A request that trips a fault in someone's own rule must not bring the server down or silence the others.
        if (!uninspected.includes(`rule:${rule.name}`)) uninspected.push(`rule:${rule.name}`);
      }
      passed = false;
    }
    return passed;
  }

  function rememberClean(agent: string): void {
    if (agent.length > Math.min(maxLength, MAX_REMEMBERED_AGENT_LENGTH)) return;
    // Starting over is enough: the few agents that make up most traffic are back after one request each.
    if (cleanAgents.size === MAX_REMEMBERED_AGENTS) cleanAgents.clear();
    cleanAgents.add(detach(agent));
  }

  function inspectClosely(method: string, url: string, readUrl: boolean, agent: string | undefined): Inspection {
    const matches: RuleMatch[] = [];
    const uninspected: string[] = [];
    const inspectedUrl = url.slice(0, maxLength);

    if (url.length > maxLength) uninspected.push('url');
    if (readUrl) for (const field of urlFieldsOf(inspectedUrl)) judge(field, method, matches, uninspected);
    if (agent !== undefined) {
      if (agent.length > maxLength) uninspected.push('header:user-agent');
      if (judge(userAgentFieldOf(agent.slice(0, maxLength)), method, matches, uninspected)) rememberClean(agent);
    }

    if (matches.length === 0 || except.length === 0) return inspectionOf(matches, uninspected);
    const isExcepted = exceptionsFor(inspectedUrl);
    const remaining = matches.filter(({ rule, field }) => !isExcepted(rule, field));
    return inspectionOf(remaining, uninspected);
  }

  return {
    inspect({ method, url, headers }) {
      const agent = headerOf(headers, 'user-agent');
      const newAgent = agent === undefined || cleanAgents.has(agent) ? undefined : agent;
      const readUrl = url.length > maxLength || candidates.anyInUrl(url);
      return readUrl || newAgent !== undefined ? inspectClosely(method, url, readUrl, newAgent) : CLEAN;
    },
  };
}
