import type { Check } from '../../engine/check.ts';
import { laggingProcesses } from '../policies/lags.ts';
import { POLICY_HOLDINGS, POLICY_TABLES } from '../policies/tables.ts';
import { newestVersion } from '../policies/versions.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

function start({ engine }: FeatureHost): Feature {
  return {
    async diagnose(): Promise<Check[]> {
      const { version } = await newestVersion(engine.store);
      const lagging = await laggingProcesses(engine, version);
      if (lagging.length > 0)
        return lagging.map(({ process, message }) => ({
          name: 'policy',
          status: 'problem',
          message: `${process}: ${message.replace(/\s*\n\s*/g, ' ')}`,
        }));
      const message = version === 0 ? 'The defaults apply.' : `No process has refused version ${version}.`;
      return [{ name: 'policy', status: 'ok', message }];
    },
  };
}

/** Its calls replace the policy of the whole runtime, so they are made outside it, by `policyCalls`. */
export const policies: FeaturePlan = {
  options: ['allowInternal'],
  events: ['policy'],
  tables: POLICY_TABLES,
  holdings: POLICY_HOLDINGS,
  configure: () => start,
};
