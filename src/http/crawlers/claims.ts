import type { Address } from '../../core/address.ts';
import { isRepeat } from '../detectors/attack.ts';
import { requestEvidence } from '../detectors/request-evidence.ts';
import type { HttpDetector, HttpFinding, Visit } from '../visit.ts';
import type { Agents } from './agents.ts';
import { actionFor, CRAWLERS_DETECTOR, type CrawlerPolicy, type VerifyPolicy } from './policy.ts';
import type { Verifier } from './verifier.ts';

export interface ClaimParts {
  readonly policy: CrawlerPolicy;
  readonly verify: VerifyPolicy;
  readonly agents: Agents;
  readonly verifier: Verifier;
  /** Whether an address is a proxy's, which says nothing about the client behind it. */
  isShared(address: Address): boolean;
  raiseLater(address: Address, finding: HttpFinding): void;
}

/** Vouches for a crawler that is what it says, and scores one that is not. */
export function claimDetector({ policy, verify, agents, verifier, isShared, raiseLater }: ClaimParts): HttpDetector {
  // People who test their own site borrow these names too, so the lie alone brings no verdict.
  const impostor = (visit: Visit, name: string): HttpFinding => ({
    type: 'impostor',
    detector: CRAWLERS_DETECTOR,
    points: verify.points,
    atMost: 'none',
    reason: `claims to be ${name}, from an address that is not ${name}'s`,
    evidence: requestEvidence(visit.request),
    repeated: isRepeat(visit, 'impostor'),
  });

  function check(visit: Visit): void {
    const crawler = agents.of(visit.request);
    if (crawler.kind !== 'crawler' || crawler.name === undefined) return;
    const { name } = crawler;
    const source = verify.sources.get(name);
    if (!source || isShared(visit.address)) return;
    const proof = verifier.proofOf(visit, source, () => raiseLater(visit.address, impostor(visit, name)));
    // Vouching would also lift the challenge that the policy gives its category.
    if (proof === 'verified' && actionFor(crawler, policy) !== 'challenge') visit.vouchedFor = true;
    if (proof !== 'impostor') return;
    if (policy.mode === 'enforce') agents.expose(visit);
    visit.find(impostor(visit, name));
  }

  return { onRequest: check, onAnswered: check };
}
