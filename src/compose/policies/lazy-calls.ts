import type { PolicyCalls } from '../features/policies-api.ts';
import type { Runtime } from '../runtime.ts';
import type { LivePolicy } from './live-policy.ts';

type Calls = PolicyCalls['policies'];

/** They need the YAML parser, which an app that never edits its policy should not have to load. */
export function lazyPolicyCalls(runtime: Runtime, live: LivePolicy): Calls {
  async function load(): Promise<Calls> {
    const { policyCalls } = await import('./calls.ts');
    runtime.engine.checkOpen();
    return policyCalls(runtime, live);
  }
  return {
    current: async (...given) => (await load()).current(...given),
    get: async (...given) => (await load()).get(...given),
    history: async (...given) => (await load()).history(...given),
    modes: async (...given) => (await load()).modes(...given),
    check: async (...given) => (await load()).check(...given),
    withMode: async (...given) => (await load()).withMode(...given),
    backtest: async (...given) => (await load()).backtest(...given),
    apply: async (...given) => (await load()).apply(...given),
    rollback: async (...given) => (await load()).rollback(...given),
  };
}
