import { InputError, WardlineError } from '../../core/errors.ts';
import { parseCount, parseLabel, parseOptions } from '../../core/input.ts';
import { runBacktest } from '../../engine/backtest/backtest.ts';
import type { BacktestCaveat, BacktestResult } from '../../engine/backtest/result.ts';
import { LEDGER } from '../../engine/ledger.ts';
import { expectFunction } from '../../engine/policy/host-code.ts';
import type { Warn } from '../../engine/warning.ts';
import { quoted } from '../../text/printable.ts';
import { declaring } from '../policies/host-names.ts';
import { type CompiledPolicy, compilePolicy, policySource } from '../policy.ts';
import type { BacktestCalls, BacktestOptions } from './backtest-api.ts';
import { caveatsOf } from './backtest-caveats.ts';
import { reweighing } from './backtest-points.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

const MOST_LISTED = 10_000;
const MOST_FAILURES = 10;
const PRUNED: BacktestCaveat = {
  code: 'history_pruned',
  message: 'Retention has removed old entries, and both policies are judged without them.',
};

/** The policy in force, with the rules of its `twin`, whose tests warn the backtest and not the app. */
function inForceFor(inForce: CompiledPolicy, after: CompiledPolicy, twin: CompiledPolicy): CompiledPolicy {
  // Without its Flarum file, a recorded policy does not know every rule that its `activity.mode` is for.
  const unknown = inForce.activity.lacksRules ? after.activity.rules : [];
  const modes = unknown.map(({ name }) => [name, inForce.document.activity?.mode ?? 'enforce'] as const);
  const tracks = [...inForce.engine.tracks].map(([name, track]) => {
    const rules = twin.engine.tracks.get(name)?.rules ?? track.rules;
    return [name, { ...track, rules, detectorModes: new Map([...modes, ...track.detectorModes]) }] as const;
  });
  return { ...inForce, engine: { ...inForce.engine, tracks: new Map(tracks) } };
}

async function backtestOf(
  host: FeatureHost,
  inForce: CompiledPolicy,
  options: BacktestOptions,
): Promise<BacktestResult> {
  const { engine, code, httpCode } = host;
  const given = parseOptions(options, 'options', ['policy', 'track', 'limit', 'signal', 'onProgress']);
  if (given.policy === undefined)
    throw new InputError('policy', 'is required.', 'Give the new policy, as a path or an object.');
  const { signal, onProgress } = options;
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw new InputError('signal', `expected an AbortSignal, not ${quoted(signal)}.`);
  if (onProgress !== undefined) expectFunction(onProgress, 'onProgress');
  const limit = parseCount(given.limit ?? 100, 'limit', MOST_LISTED);
  signal?.throwIfAborted();

  // Both policies are compiled with this, so that a test which fails on the past raises no warning in the app.
  const failures = new Set<string>();
  const warn: Warn = ({ message }) => void (failures.size < MOST_FAILURES && failures.add(message));
  const source = await policySource(given.policy);
  const after = compilePolicy(
    { ...source, document: declaring(source.document, inForce.document.custom) },
    code,
    warn,
    httpCode,
  );
  const before = inForceFor(
    inForce,
    after,
    compilePolicy({ document: inForce.document, isRecorded: true }, code, warn),
  );
  const all = [...new Set([...before.engine.tracks.keys(), ...after.engine.tracks.keys()])];
  const named = given.track === undefined ? undefined : parseLabel(given.track, 'track');
  const tracks = named === undefined ? all : [all.includes(named) ? named : engine.trackNamed(named).name];

  const at = engine.now();
  const [pruning] = await engine.store.find(LEDGER, { where: { subject: LEDGER.name, kind: 'retention' }, limit: 1 });
  const result = await runBacktest(engine.store, {
    before: before.engine.tracks,
    after: after.engine.tracks,
    compared: tracks,
    reweigh: reweighing(before, after),
    now: at,
    limit,
    checkpoint(progress) {
      onProgress?.(progress);
      signal?.throwIfAborted();
      if (engine.closing.aborted) throw new WardlineError('closed', 'This Wardline was closed during the backtest.');
    },
  });
  const failed = [...failures].map((message): BacktestCaveat => ({ code: 'function_failed', message }));
  return {
    at,
    ...result,
    caveats: [...caveatsOf(before, after, code, tracks), ...failed, ...(pruning ? [PRUNED] : [])],
  };
}

function start(host: FeatureHost): Feature {
  let inForce: CompiledPolicy;
  const calls: BacktestCalls = {
    async backtest(options) {
      host.engine.checkOpen();
      return backtestOf(host, inForce, options);
    },
  };
  return {
    calls,
    prepare: async (policy) => () => {
      inForce = policy;
    },
  };
}

export const backtest: FeaturePlan = { options: [], tables: [], configure: () => start };
