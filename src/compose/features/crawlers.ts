import { claimDetector } from '../../http/crawlers/claims.ts';
import type { Verifier } from '../../http/crawlers/verifier.ts';
import { hostDetector } from '../../http/detectors/host-detectors.ts';
import type { HttpPolicy } from '../../http/policy/compile.ts';
import type { HttpDetector } from '../../http/visit.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

export type CrawlerOptions = Record<never, never>;

/** The detectors that need a running app, and that a replay therefore lacks: crawler verification, and the host's own. */
function start({ role, engine, guard, policy }: FeatureHost): Feature {
  if (role === 'command') return {};
  let current: { readonly verifier: Verifier; readonly settings: string } | undefined;
  let detectors: readonly HttpDetector[] = [];
  let isAdded = false;
  let inForce = policy;

  /** What is known about crawlers outlasts a change to the rest of the policy. */
  async function verifierFor({ crawlers: { verify } }: HttpPolicy): Promise<typeof current> {
    if (!verify) return undefined;
    const settings = JSON.stringify({ ...verify, sources: [...verify.sources] });
    if (settings === current?.settings) return current;
    const { Verifier } = await import('../../http/crawlers/verifier.ts');
    return { verifier: new Verifier(verify, engine.warn, (url) => inForce.barrierFor(url)), settings };
  }

  function detectorsFor({ crawlers: policy, agents, hostDetectors }: HttpPolicy): HttpDetector[] {
    const own = hostDetectors.map((each) => hostDetector(each, engine.warn));
    if (!current || !policy.verify) return own;
    const claims = claimDetector({
      policy,
      verify: policy.verify,
      agents,
      verifier: current.verifier,
      isShared: (address) => guard.protectionOf(address) !== undefined,
      raiseLater: (address, finding) => guard.raiseLater(address, [finding], engine.now()),
    });
    return [claims, ...own];
  }

  return {
    async prepare(prepared) {
      const { http } = prepared;
      const next = await verifierFor(http);
      return () => {
        inForce = prepared;
        if (next !== current) void current?.verifier.close();
        current = next;
        detectors = detectorsFor(http);
        // Where neither is used, a request pays nothing for them.
        if (isAdded || detectors.length === 0) return;
        isAdded = true;
        guard.addDetector({
          onRequest(visit) {
            for (const detector of detectors) detector.onRequest?.(visit);
          },
          onAnswered(visit, answer) {
            for (const detector of detectors) detector.onAnswered?.(visit, answer);
          },
        });
      };
    },
    flush: async () => current?.verifier.flush(),
    close: async () => current?.verifier.close(),
  };
}

export const crawlers: FeaturePlan = { options: [], tables: [], configure: () => start };
