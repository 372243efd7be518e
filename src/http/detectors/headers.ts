import type { Duration } from '../../engine/policy/settings.ts';
import type { Agents } from '../crawlers/agents.ts';
import type { HttpDetector } from '../visit.ts';
import { exemption } from './exemption.ts';
import { type DetectorOptions, millisecondsOf } from './options.ts';
import { lacks } from './request-kind.ts';
import { type Sign, signScorer } from './signs.ts';

export interface HeadersOptions extends DetectorOptions {
  /** Each trait counts once in this time. */
  readonly within: Duration;
  /** More names of tools, beside the built-in ones. */
  readonly tools: readonly string[];
  /** For each trait; 0 turns one off. */
  readonly points: { readonly noAgent: number; readonly tool: number; readonly noLanguage: number };
}

/** Headers that no browser would send. Webhooks and API clients send them too, so they only ever score. */
export function headersDetector({ except, within, points }: HeadersOptions, agents: Agents): HttpDetector {
  const isExcepted = exemption(except);
  const score = signScorer('headers', Number.POSITIVE_INFINITY, millisecondsOf(within));
  const noAgent = { name: 'noAgent', points: points.noAgent, reason: 'no user agent' };
  const noLanguage = { name: 'noLanguage', points: points.noLanguage, reason: 'no Accept-Language' };
  return {
    onRequest(visit) {
      const { request } = visit;
      const agent = agents.of(request);
      const signs: Sign[] = [];
      if (agent.kind === 'missing') signs.push(noAgent);
      if (agent.kind === 'tool') signs.push({ name: 'tool', points: points.tool, reason: `the tool ${agent.name}` });
      if (lacks(request, 'accept-language') && !agents.claimOf(visit)) signs.push(noLanguage);
      if (signs.length > 0 && !isExcepted(request.url)) score(visit, signs);
    },
  };
}
