import { HTTP_TRACK } from '../../core/track.ts';
import { parseReputationOptions, type ReputationCode } from '../../http/reputation/options.ts';
import type { Reputation } from '../../http/reputation/reputation.ts';
import type { ReputationSettings } from '../../http/reputation/settings.ts';
import { pruneReputation, REPUTATION_HOLDINGS, REPUTATION_TABLES } from '../../http/reputation/tables.ts';
import type { CompiledPolicy } from '../policy.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

export type { ReputationOptions } from '../../http/reputation/options.ts';

/** A process that adopts the store's policy may be a script, without the app's files and key. It calls nobody unasked. */
function settingsOf({ document, folder }: CompiledPolicy, { sources }: ReputationCode): ReputationSettings {
  const settings = document.http?.reputation ?? {};
  if (folder !== undefined) return settings;
  if (sources.size === 0) return {};
  return {
    custom: Object.fromEntries(Object.entries(settings.custom ?? {}).filter(([name]) => sources.has(name))),
    order: settings.order?.filter((name) => sources.has(name)),
  };
}

function start({ role, engine, guard, standings }: FeatureHost, code: ReputationCode): Feature {
  const prune = (): Promise<void> => pruneReputation(engine.store, engine.now());
  if (role === 'command') return { prune };
  // Until a policy has a source, nothing is loaded and the guard has no detector to run.
  let running: Reputation | undefined;
  let watching = false;
  return {
    async prepare(policy) {
      const settings = settingsOf(policy, code);
      const isOff = policy.engine.tracks.get(HTTP_TRACK)?.mode === 'off';
      if (isOff || (Object.keys(settings).length === 0 && code.sources.size === 0))
        return () => running?.use({ sources: [], feeds: [] });
      const { Reputation } = await import('../../http/reputation/reputation.ts');
      running ??= new Reputation(engine, guard, standings.restraints);
      const prepared = running;
      const lineup = await prepared.lineUp(settings, code, {
        folder: policy.folder ?? '.',
        barrierFor: policy.barrierFor,
      });
      return () => {
        prepared.use(lineup);
        if (watching || !prepared.detector.active) return;
        watching = true;
        guard.addDetector(prepared.detector);
      };
    },
    beat: async () => running?.beat(),
    forget: (_isErased, anyAddress) => anyAddress && running?.forgetAddresses(),
    flush: async () => running?.flush(),
    close: async () => running?.close(),
    prune,
  };
}

export const reputation: FeaturePlan = {
  options: ['reputationSources', 'abuseIpDbKey'],
  tables: REPUTATION_TABLES,
  holdings: REPUTATION_HOLDINGS,
  configure(options) {
    const code = parseReputationOptions(options);
    return (host) => start(host, code);
  },
};
