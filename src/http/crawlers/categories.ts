import { isRepeat } from '../detectors/attack.ts';
import { exemption } from '../detectors/exemption.ts';
import { requestEvidence } from '../detectors/request-evidence.ts';
import type { HttpDetector } from '../visit.ts';
import type { Agents } from './agents.ts';
import { actionFor, CRAWLERS_DETECTOR, type CrawlerPolicy } from './policy.ts';

/** Stops the crawlers that the operator does not want. They gave their name honestly, so they earn no points. */
export function categoryDetector(policy: CrawlerPolicy, agents: Agents): HttpDetector {
  // A crawler that cannot read robots.txt may take that as leave to fetch everything.
  const isOpen = exemption(['/robots.txt', ...policy.except]);
  return {
    onRequest(visit) {
      const { request } = visit;
      const agent = agents.of(request);
      if (agent.kind !== 'crawler') return;
      const action = actionFor(agent, policy);
      if (action === 'allow' || isOpen(request.url)) return;
      const { name = 'an unlisted crawler', category } = agent;
      const repeated = isRepeat(visit, name);
      visit.find({
        type: 'unwanted_crawler',
        detector: CRAWLERS_DETECTOR,
        points: 0,
        atMost: 'none',
        reason: `${name} (${category}) is ${action === 'refuse' ? 'refused' : 'challenged'} by the policy`,
        evidence: repeated ? undefined : { ...requestEvidence(request), category },
        refuses: action === 'refuse',
        challenges: action === 'challenge',
        repeated,
      });
    },
  };
}
