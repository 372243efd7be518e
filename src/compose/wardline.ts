import { parseChoice, parseCount, parseLabel, parseOptions } from '../core/input.ts';
import { deadLetters, revive } from '../engine/outbox/outbox.ts';
import { expectFunction } from '../engine/policy/host-code.ts';
import type { Wardline, WardlineEvents } from './api.ts';
import { FEATURES } from './features/features.ts';
import { subjectHandle, trackHandle } from './handles.ts';
import { listCalls } from './list-calls.ts';
import { lazyPolicyCalls } from './policies/lazy-calls.ts';
import type { LivePolicy } from './policies/live-policy.ts';
import { compilePolicy, policySource } from './policy.ts';
import type { Runtime } from './runtime.ts';
import { RUNTIME } from './runtime-of.ts';
import { withSpans } from './spans.ts';
import { statsOf } from './stats.ts';

const EVENT_NAMES = [
  'signal',
  'state',
  'verdict',
  'monitoredVerdict',
  'release',
  'clear',
  'warning',
  ...FEATURES.flatMap(({ events = [] }) => events),
] satisfies readonly (keyof WardlineEvents)[];
const parseLimit = (value: unknown): number => parseCount(value ?? 100, 'limit', 10_000);

/** The public face of a runtime. Its calls need no `this`, so they can be passed around. */
export function wardlineOf(runtime: Runtime, live: LivePolicy): Wardline {
  const { engine, detectors, events, subjects: calls } = runtime;
  const { store } = engine;

  const ward: Wardline = withSpans({
    ...runtime.featureCalls,
    report: (subject, signals, options) => calls.report(subject, signals, options),
    detect: (subject, options) => calls.detect(subject, options),
    hit: (subject, options) => calls.hit(subject, options),
    standing: (subject, options) => calls.standing(subject, options),
    explain: (subject, options) => calls.explain(subject, options),
    ban: (subject, options) => calls.ban(subject, options),
    release: (subject, options) => calls.release(subject, options),
    clear: (subject, options) => calls.clear(subject, options),
    reassess: (subject, options) => calls.reassess(subject, options),

    track: (name) => trackHandle(ward, engine.trackNamed(name ?? null).name),
    subject(subjectInput, options) {
      const { subject, track } = calls.parse(subjectInput, options);
      return subjectHandle(trackHandle(ward, track.name), subject);
    },
    addDetector(name, detector, options) {
      const track = engine.trackNamed(parseOptions(options, 'options', ['track']).track);
      return detectors.add(track, parseLabel(name, 'name'), expectFunction(detector, 'detector'));
    },
    on(name, listener) {
      parseChoice(name, 'event', EVENT_NAMES);
      return events.on(name, expectFunction(listener, 'listener'));
    },

    lists: listCalls(runtime),
    deadLetters: {
      list: async (options) => deadLetters(store, parseLimit(parseOptions(options, 'options', ['limit']).limit)),
      async retry(id) {
        const revived = await revive(store, parseLabel(id, 'id'));
        engine.dispatcher.wake();
        return revived;
      },
    },

    stats: (options) => statsOf(runtime, options),
    async setPolicy(input) {
      engine.checkOpen();
      const source = await policySource(input ?? null);
      await live.pin(compilePolicy(source, runtime.code, engine.warn, runtime.httpCode), source);
    },
    policies: lazyPolicyCalls(runtime, live),
    flush: () => runtime.flush(),
    async upkeep() {
      await runtime.flush();
      await live.catchUp();
      await runtime.catchUp();
      const recovered = await runtime.recover();
      await runtime.beat();
      await runtime.flush();
      return { recovered, pruned: await runtime.prune() };
    },
    close: () => runtime.close(() => live.stop()),
  });
  return Object.defineProperty(ward, RUNTIME, { value: runtime });
}
